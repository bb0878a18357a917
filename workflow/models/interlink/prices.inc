// (18), (20)
[name='dual_cost', kind='identity']
CKEL = (XOBETA^XTAU*(WSSE/ELEFF)^(1 - XTAU) + XOGAMA^XTAU*CKE^(1 - XTAU))^(1/(1 - XTAU));
[name='normal_cost', kind='identity']
COST = (WSSE*ETB + UCC*(KBV + KBV(-1))/2 + energy_bill)/QBSV;

// (21)
[name='output_deflator']
@#if TABLE_9
log(PQB) = pqb_0 + a11*log(PQB(-1)) + a12*log(PQB(-2)) + a51*log(IFU(-1)) + a52*log(IFU(-2))
  @#for lag in 0:4
    + a2@{lag}*log(CKEL(-@{lag})) + a3@{lag}*log(COST(-@{lag})) + a4@{lag}*log(PMQ(-@{lag}))
  @#endfor
    ;
@#else
diff(log(PQB)) = pqb_own*diff(log(PQB(-1))) + pqb_dcost*diff(log(COST)) + pqb_dpmq*diff(log(PMQ))
    + (1 - (1 - pqb_speed)^H)*(pqb_0 + pqb_ckel*log(CKEL(-1)) + pqb_cost*log(COST(-1))
                               + pqb_pmq*log(PMQ(-1)) - log(PQB(-1)) + pqb_ifu*log(IFU(-1)));
@#endif

// (22), (23)
[name='value_added_deflator', kind='identity']
PGDPB = (PQB*QBV - energy_bill)/GDPBV;
[name='gdp_deflator', kind='identity']
PGDP = ((1 + NITR)*PGDPB*GDPBV + WSSE*EG)/GDPV;

// Paragraph 59, with the share of imports in sales as the weight
@#for (name, price) in [("investment_deflator", "PIB"), ("consumption_deflator", "PCP")]
[name='@{name}']
diff(log(@{price})) = (1 - import_weight)*diff(log((1 + NITR)*PGDPB)) + import_weight*diff(log(PMQ));
@#endfor
