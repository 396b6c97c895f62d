package ccp

import (
	_ "embed"
	"strings"

	"github.com/tabulab/tabulab/instances"
)

//go:embed catalogue.csv
var catalogue string

//go:embed certificates.txt
var certificates string

func realSet(name, summary, credit string) instances.Set {
	return instances.Set{
		Name: name, Summary: summary, Credit: credit,
		BaseURL: "https://raw.githubusercontent.com/guilherme-couto/Capacitated-Clustering-Problem-with-GRASP-approach/" +
			"6d530fcf3890cc46871f5c0a60f6addb3f81eb87/",
		Members: instances.Members(catalogue, certificates, name),
	}
}

func mdgpSet(family, summary string) instances.Set {
	name := "mdgp-" + strings.ToLower(family)
	return instances.Set{
		Name: name, Summary: "equal weights, n = 120, 240 and 480: " + summary, Credit: "MDGPLIB, by Gallego, Laguna, Martí and Duarte",
		BaseURL: "https://raw.githubusercontent.com/Maasouza/ALNS-MDGP/005e3ede60630997ff6084bb1cf4d854b9425400/data/mdgplib/" + family + "/",
		Flat:    true,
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
			mdgpSet("Geo", "distances between points"),
			mdgpSet("RanInt", "random whole numbers"),
			mdgpSet("RanReal", "random real numbers"),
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
