# The rest of the NMCM's variables, from the accounts that an earlier mapping made.
format: 1
steps:
  - name: accounts
    define:
      YEN: YER*YED
      YFD: (YEN - TIN)/YER
      TCI: TIN/(PCD*PCR + GCD*GCR + ITD*ITR)
      WRN: WIN/LEN # The self-employed are taken to earn what employees do.
      LFN: LNN/(1 - URX)
      GIR: GIN_YEN*YEN/ITD
      USD: EXR/EEN
      STNF: {formula: STN, proxy: The foreign short-term rate equals the domestic one.}
      PIT: 0.02
      ONE: 1
      T: cumsum(ONE)
      TECHN: 1
      TECHK: 1

  # The rate is the model's `delta`.
  - name: capital
    capital: {stock: KSR, investment: ITR, depreciation: WEAR, rate: 0.0125, price: ONE, output: YER}

  - name: public_capital
    capital:
      {stock: KGR, investment: GIR, depreciation: PUBLIC_WEAR, rate: 0.0125, price: ONE, output: YER}

  - name: natural_rate
    trend: {levels: {URT: URX}, method: padded}

  - name: trends
    trend:
      method: padded
      logs: {PRODUCTIVITY: YER/((1 - URT)*LFN), WORKERS: (1 - URT)*LFN, WDX_TREND: WDX}
      levels:
        INFLATION: 4*diff(log(YFD))
        RMR: LTN - log(YFD/YFD(-4))

  - name: potential
    define:
      KPR: KSR - KGR
      YPOT: PRODUCTIVITY*(1 - URT)*LFN
      G_TECH: 4*diff(log(PRODUCTIVITY))
      G_LFN: 4*diff(log(WORKERS))
      G_WDX: 4*diff(log(WDX_TREND))
      PIE: {formula: INFLATION, proxy: Trend inflation stands for what was expected.}
      REST: YER - PCR - GCR - ITR - XTR + MTR

  # What the accounts leave over has a trend, from chain-linking, and a cycle: inventories.
  - name: rest_trend
    trend: {levels: {REST_TREND: REST/YPOT}}

  - name: stocks
    define:
      KII:
        formula: 0.6*PRODUCTIVITY*WORKERS + cumsum(REST - REST_TREND*YPOT)
        proxy: >-
          Inventories are a declared 60% of a quarter's trend output, plus the cumulated cycle of
          what the other components leave of GDP.
      ZER: (REST - diff(KII))/YPOT
      NFA_YEN:
        formula: cumsum(XTD*XTR - MTD*MTR)/(4*YEN)
        proxy: Net foreign assets are the cumulated trade balance.

  # The factor is the model's `benefit`.
  - name: government
    define:
      TRX: TRANSFERS + 0.7*WRN*(LNN - (1 - URT)*LFN)/YEN
      OIN_YEN: BALANCE - TAU + TRANSFERS - (TIN - IIR*GDN_YEN(-1)*YEN(-1) - GCD*GCR - ITD*GIR)/YEN
      GDT: GDN_YEN
