package ccp

import (
	_ "embed"

	"github.com/tabulab/tabulab/instances"
)

//go:embed catalogue.csv
var catalogue string

//go:embed certificates.txt
var certificates string

func realSet(name, summary, credit string) instances.Set {
	return instances.Set{
		Name: name, Summary: summary, Credit: credit,
		BaseURL: "https://raw.githubusercontent.com/guilherme-couto/Capacitated-Clustering-Problem-with-GRASP-approach/6d530fcf3890cc46871f5c0a60f6addb3f81eb87/",
		Members: instances.Members(catalogue, certificates, name),
	}
}

const ccplibCredit = "CCPLIB, by Martínez-Gavara, Campos, Gallego, Laguna and Martí"

// Problem describes capacitated clustering, in CCPLIB and MDGPLIB files.
func Problem() instances.Problem {
	return instances.Problem{
		Name: "ccp", Summary: "capacitated clustering (CCPLIB and MDGPLIB files)", Sense: instances.Maximize,
		Recognise: recogniseCCPLIB, Read: readCCPLIB,
		Generators: []instances.Generator{ranRealGenerator, dbGenerator},
		Sets: []instances.Set{
			realSet("ranreal240", "dense, n = 240, p = 12", ccplibCredit),
			realSet("ranreal480", "dense, n = 480, p = 20", ccplibCredit),
			realSet("db", "Sparse82: mail delivery, n = 82, p = 8", ccplibCredit+"; after Deng and Bard"),
			instances.SyntheticSet("ranreal", "generated, dense, n = 120, p = 8", &ranRealGenerator, 10, instances.Options{"n": 120, "p": 8}),
			instances.SyntheticSet("db", "generated, sparse, n = 82, p = 8", &dbGenerator, 10, nil),
		},
	}
}

// HandoverProblem describes handover minimisation.
func HandoverProblem() instances.Problem {
	return instances.Problem{
		Name: "handover", Summary: "handover minimisation", Sense: instances.Minimize,
		Recognise: recogniseHandover, Read: readHandover,
		Generators: []instances.Generator{mmGenerator},
		Sets: []instances.Set{
			realSet("mm", "handover, n = 20 to 400", "Morán-Mirabal, González-Velarde, Resende and Silva"),
			instances.SyntheticSet("mm", "generated handover, n = 100, p = 15", &mmGenerator, 10, nil),
		},
	}
}
