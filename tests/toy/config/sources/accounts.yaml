steps:
  - name: read
    read: {source: accounts, series: [C, G, R]}
  - name: output
    define: {Y: C + G}
