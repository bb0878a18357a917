// Paragraph 65. A trend stands for the social and demographic variables, as in paragraph 71.
@#for x in SEXES
[name='participation@{x}']
log(LFPR@{x}/TREND@{x}) = lf@{x}_own^H*log(LFPR@{x}(-1)/TREND@{x}(-1))
    + (1 - lf@{x}_own^H)/(1 - lf@{x}_own)*(lf@{x}_0 + lf@{x}_unr*log(UNR/UNRT) + lf@{x}_ifu*log(IFU)
        + lf@{x}_wage*log(WSSE/(PCP*ELEFF)) + lf@{x}_emp*log((ETB + EG)/POP));
@#endfor

[name='labour_force', kind='identity']
LF = POP*(0
@#for x in SEXES
    + LFPR@{x}
@#endfor
    )/@{length(SEXES)};
[name='unemployment', kind='identity']
UNR = 1 - (ETB + EG)/LF;
