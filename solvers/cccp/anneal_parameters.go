package cccp

// parameters are the numbers that shape multilevel-anneal, each with what it trades. A change to one
// changes results, and so needs a new revision.
type parameters struct {
	// Levels.

	sitesPerCluster int     // on the coarsest level: more draw finer shapes, and move them more slowly
	levelGrowth     int     // of the sites from level to level: higher saves levels, and leaves each more to mend
	minCoarsening   int     // points for a site that make a level worth it: higher saves levels, and starts finer
	maxSiteDemand   float64 // in mean demands: higher follows the geometry better, and packs worse
	savedByCut      float64 // the guessed share of a cell's cost, where p is free: higher starts with more clusters
	startFill       float64 // of the capacity, where p is free: higher starts with fewer clusters, and less room

	// Dividing the budget.

	minStages     int     // in a cooling: fewer give a result sooner, and a worse one
	firstShare    float64 // the most of the budget for the first cooling, which later ones then lack
	coolingShare  float64 // the most of the remaining budget for a later one; the rest is for repair
	lengthDivisor float64 // higher makes coolings shorter and more
	lastStretch   float64 // coolings left at which one takes all: higher avoids a stub, and loses a try
	scatters      int     // random starts that share one cooling's time: more shapes, each less refined
	fineShare     float64 // of a cooling for the finer levels: better borders against better shapes

	// Temperatures, as shares of a site's mean cost.

	melt        float64 // of a fresh cooling: higher forgets more, and wastes more stages
	reheat      float64 // around which the best is reheated: higher strays farther, and keeps less
	scatterHeat float64 // higher mends a random shape more, and leads back to the usual one
	coarseCold  float64 // where the coarsest level ends: lower freezes deeper, with more idle stages
	fineHot     float64 // where a finer level starts: higher redraws more, and keeps less of the coarse work
	fineCold    float64 // where it ends: lower freezes deeper, and cools faster
	quenchShare float64 // a cooling's end, below cold: longer descends more fully, and anneals less

	// Capacities. A higher stiffness keeps to them better, and lets fewer sites through.

	fineSoft       float64 // a finer level's first stiffness, times the sites in a cluster
	fineStiff      float64 // its last stiffness
	coarseSoftLog  float64 // log₂ of the least first stiffness on the coarsest level, scaled like fineSoft
	coarseSoftSpan float64 // the random range above that: wider suits more instances, each less often
	coarseStiff    float64 // its last stiffness
	soleSoft       float64 // the first stiffness where there is only one level
	soleStiff      float64 // the last there
	priceStep      float64 // in stiffnesses: higher finds the prices sooner, and overshoots them more
	solePriceStep  float64 // the same where there is only one level
	packingSize    float64 // points in a cluster below which limits harden: higher packs better, and moves less
	packingPower   float64 // higher hardens them more abruptly below that size
	maxPacking     float64 // higher packs the smallest clusters better, and freezes them sooner
	coarseOverload float64 // share of time over capacity: higher eases moves, and leaves more to repair
	finestOverload float64 // the same at the start of the finest level
	overloadFall   float64 // what remains of that at its end: lower is feasible more often, and more rigid
	boostStep      float64 // higher stiffens an overloaded cluster sooner, and less steadily
	maxBoost       float64 // higher forces out tinier overloads, and takes longer to relax
	maxPriceBoost  float64 // the most of a boost that speeds the price: catching up against overshooting

	// The number of clusters.

	manyClusters  int     // the p from which it may fluctuate: lower frees more instances, with rougher mending
	startRent     float64 // in mean costs of a cluster: higher starts with too few, lower with too many
	rentDivisor   float64 // the rent moves by the count's error over this: higher is steadier, and slower
	maxCountError float64 // that the rent reacts to: higher catches up sooner, and overshoots
	countHeld     float64 // from here on in a cooling, p is held once met: later is freer, and leaves less time
	countForced   float64 // here it is forced: later forces less often, and leaves less time to mend
	splitTries    int     // for each cluster, to reach p: more are surer, and waste more where none can split
	splitSample   int     // sites whose most strained is split at: more are greedier, and slower

	// Proposals. The odds are powers of two, so that a mask can stand for a slow division.

	proposalsPerSite int    // in a stage: more come nearer to equilibrium, and steer less often
	minProposals     int    // in a stage: higher spreads its overhead, and steers less often
	birthOdds        uint64 // one in this many opens a cluster: lower adapts the count sooner, and is mostly refused
	jumpOdds         uint64 // one inner site in this many tries a near cluster: lower shifts more load, mostly in vain
	nearClusters     int    // that it picks from: more reach farther, and are refused more
	transferEighths  uint64 // of the moves at a border: transfers are cheap, but only swaps pass full clusters
	farSwapEighths   uint64 // swaps with any member: they match demands better, and distances worse
	startSurveys     int    // clusters whose near ones are renewed at a restart: freshness against p steps each
	stageSurveys     int    // the same after a stage

	// Relocation.

	minRelocations        int // trials in a stage: more mend the shape sooner, and take time from the borders
	clustersPerRelocation int // for each further trial: the same trade for a large p
	relaxPasses           int // of the descent in a trial: more judge it more fairly, and more slowly
	relaxClusters         int // that the descent covers: the same trade
	relaxNeighbours       int // of a site that it looks at: the same trade
}

// tuned is never written to.
var tuned = parameters{
	sitesPerCluster: 20,
	levelGrowth:     4,
	minCoarsening:   2,
	maxSiteDemand:   3,
	savedByCut:      0.3,
	startFill:       0.9,

	minStages:     100,
	firstShare:    0.2,
	coolingShare:  0.99,
	lengthDivisor: 60,
	lastStretch:   1.7,
	scatters:      4,
	fineShare:     0.3,

	melt:        0.35,
	reheat:      0.1,
	scatterHeat: 0.05,
	coarseCold:  0.025,
	fineHot:     0.04,
	fineCold:    0.005,
	quenchShare: 0.04,

	fineSoft:       5,
	fineStiff:      3,
	coarseSoftLog:  2,
	coarseSoftSpan: 3,
	coarseStiff:    6,
	soleSoft:       0.7,
	soleStiff:      10,
	priceStep:      0.3,
	solePriceStep:  0.2,
	packingSize:    8,
	packingPower:   4,
	maxPacking:     64,
	coarseOverload: 0.2,
	finestOverload: 0.15,
	overloadFall:   0.1,
	boostStep:      0.3,
	maxBoost:       1e12,
	maxPriceBoost:  10,

	manyClusters:  64,
	startRent:     0.6,
	rentDivisor:   4,
	maxCountError: 0.02,
	countHeld:     0.8,
	countForced:   0.9,
	splitTries:    100,
	splitSample:   32,

	proposalsPerSite: 8,
	minProposals:     1024,
	birthOdds:        64,
	jumpOdds:         4,
	nearClusters:     6,
	transferEighths:  5,
	farSwapEighths:   1,
	startSurveys:     64,
	stageSurveys:     16,

	minRelocations:        2,
	clustersPerRelocation: 32,
	relaxPasses:           4,
	relaxClusters:         10,
	relaxNeighbours:       6,
}
