version: 1
name: cccp-sota-peer
title: Our solver against the authors' later program
description: >-
  PR+TS is the path relinking with tabu search of Muritiba, Negreiros, Souza and Oriá, with the light
  settings of its README, on one core of a 2.0 GHz Xeon. auto gets its time, or 60 s if that is less,
  and a tenth of that.
instances: [SJC1, SJC2, SJC3a, SJC3b, SJC4a, SJC4b, Doni1, Doni2, P3038_600, P3038_1000, Doni3]
algorithms:
  - label: auto
    solver: auto
    budget:
      time: {by_instance: {
        SJC1: 0.09, SJC2: 0.46, SJC3a: 0.59, SJC3b: 1.34, SJC4a: 1.02, SJC4b: 1.42,
        Doni1: 6.94, Doni2: 41.26, P3038_600: 60, P3038_1000: 60, Doni3: 60}}
  - label: auto (a tenth)
    solver: auto
    budget:
      time: {by_instance: {
        SJC1: 0.009, SJC2: 0.046, SJC3a: 0.059, SJC3b: 0.134, SJC4a: 0.102, SJC4b: 0.142,
        Doni1: 0.694, Doni2: 4.126, P3038_600: 6, P3038_1000: 6, Doni3: 6}}
  - label: PR+TS
    literature: {
      SJC1: 17451.09, SJC2: 33705.68, SJC3a: 45750.71, SJC3b: 40835.85, SJC4a: 62878.69,
      SJC4b: 53001.76, Doni1: 3020.20, Doni2: 6370.28, P3038_600: 127020.29, P3038_1000: 90418.16,
      Doni3: 8380.23}
claims:
  - text: In the same time, auto is equal or better on each instance.
    matches: {of: auto, reference: PR+TS, tolerance: 0.01}
  - text: The same holds in a tenth of the time.
    matches: {of: auto (a tenth), reference: PR+TS, tolerance: 0.01}
