// (14)
[name='labour_supply_growth', kind='identity']
LFG = (LF*ELEFF/(LF(-@{5*PER_YEAR})*ELEFF(-@{5*PER_YEAR})))^(1/10);
[name='expected_output', kind='identity']
QSTAR = QBV^W*QBSV^(1 - W)*LFG^4*(PQB/CKEL)^qstar_profit;

// The inputs that make QSTAR at least cost, by Shephard's lemma.
[name='desired_capital', kind='identity']
@#if ENERGY
KBSTAR = QSTAR*(XOGAMA*CKEL/CKE)^XTAU*(XIBETA*CKE/UCC)^s;
@#else
KBSTAR = QSTAR*(XOGAMA*CKEL/CKE)^XTAU;
@#endif
[name='desired_employment', kind='identity']
EBSTAR = QSTAR*(XOBETA*CKEL*ELEFF/WSSE)^XTAU/ELEFF;

// (15). Terms in levels are scaled together, which keeps their long-run effect.
[name='investment']
diff(log(IBV)) = ibv_1*diff(log(KBSTAR))
    + (1 - (1 - ibv_2)^H)/ibv_2*(ibv_0 + ibv_2*log(KBSTAR(-1)/IBV(-1))
                                 + ibv_3*log(KBSTAR(-1)/KBV(-1)) + ibv_4*PROFR + ibv_5*log(IFU));

// (16)
[name='employment']
diff(log(ETB)) = etb_1*diff(log(EBSTAR))
    + (1 - (1 - etb_2)^H)/etb_2*(etb_0 + etb_2*log(EBSTAR(-1)/ETB(-1))
                                 + etb_3*log(CQB) + etb_4*log(IFU));

@#if ENERGY
// (17), with the last period's error
[name='energy']
diff(log(ENBV)) = H*enbv_0 + diff(log(EBSV)) + enbv_2*diff(log(IFU))
    + enbv_rho^H*(diff(log(ENBV(-1)/EBSV(-1))) - H*enbv_0 - enbv_2*diff(log(IFU(-1))));
@#endif

// For the test of embodiment, (9)
[name='mean_investment', kind='identity']
AIBV = (IBV
@#for lag in 1:(5*PER_YEAR - 1)
    + IBV(-@{lag})
@#endfor
    )/@{5*PER_YEAR};
[name='vintage', kind='identity']
EMBODIED = log(AIBV/KBV(-@{ceil(2.5*PER_YEAR)}));
