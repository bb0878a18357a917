round: now
