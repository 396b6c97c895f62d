version: 1
name: cccp-state-of-the-art
title: Our CCCP solver against the paper and the authors' later program
include: [cccp-sota-p, cccp-sota-p3038, cccp-sota-generalised, cccp-sota-peer]
