// Holds the prose of 02-optimum-safety-index.dib to its results.
using Anzen.Data;
using Anzen.Economics;
using Anzen.Notebooks;
using Anzen.Probability;
using Deedle;
using static Anzen.Notebooks.Notebook;

Quoted(
    "costs 50 times the structure",
    "| 5 | 1.5 to 15 |",
    "$q$ = 0.2 to 0.6",
    "+4.5 sd",
    "from 0.3 to 3",
    "$t = 0.9$",
    "$n = 1.5$",
    "errors of 5% and 10%",
    "7 in place of 7.5",
    "the 95% fractile",
    "$\\nu = 1.5$",
    "| 1.5 to 15 | uniform"
);

// What was found.
Stated("from {3.05} to {2.54}", optima["β_opt"].FirstValue(), optima["β_opt"].LastValue());
Stated("alone explains {82}%", 100 * tauShare.Value);
Holds("The main conclusion survives", governs == "survives");
Holds("under 0.1% to the total cost in the median case", regretOfN.Median() < 0.1);
var overHalf = draws.Where(row => row.Value.GetAs<double>("Regret, n fixed (%)") > 50);
Holds(
    "over 50% where failure is cheap, safety is dear and the true $n$ is near 1",
    overHalf.RowCount > 0 && overHalf["τ"].Max() < 10 && overHalf["ν"].Min() > 5 && overHalf["n"].Max() < 1.25
);

// The joint study.
Stated("exceeds {5}% in at most {5}% of the structures", tolerableRegret, toleratedShare);
Holds("most of it is due to $\\nu$", sobol.Total["log ν"].Value > 2 * sobol.Total["n"].Value);
Holds("Alone, $n$ explains almost nothing", sobol.First["n"].Value < 0.01);
var byTau = draws.AggregateRowsBy<double, double>(["Class of τ"], regrets, values => values.Mean());
Holds(
    "fixing $\\tau$ costs most on average, and fixing $n$ least",
    (byTau[regrets[0]] - byTau[regrets[1]]).Min() > 0 && (byTau[regrets[1]] - byTau[regrets[2]]).Min() > 0
);
Holds("where the optimum has jumped to zero", overHalf["β_opt"].Max() < 0.05);

// The laws, and Table 1.
var statedB2 = Distribution.Beta(0, sd: 1, lower: -3, upper: 4.5);
Holds(
    "shape parameters 5 and 7.5",
    Math.Abs(statedB2.Cdf(1) - Distribution.BetaFromParameters(5, 7.5, -3, 4.5).Cdf(1)) < 1e-12
);
Stated("for {21} pairs of laws", Table1(1).RowCount);

double[] PercentGaps(IEnumerable<(TableRow Print, SafetyCost Cost)> cells) =>
    [
        .. from cell in cells
        from q in new[] { 0.2, 0.6 }
        select 100 * Math.Abs(cell.Cost.SafetyCostRatio(q) / cell.Print.Number($"nu_q{q}") - 1),
    ];

Stated("its {48} values of $\\nu$ miss the print by {1.5}%", PercentGaps(stated).Length, PercentGaps(stated).Average());
Stated("they miss by {0.2}%", PercentGaps(byB2[true]).Average());

double[] plainGaps = PercentGaps(byB2[false]);
int reproducedNus = Score.Rows.Count(row => row.Item == "Table 1" && row.Verdict == Verdict.Reproduced);
Stated("Of the {120} values without B2, {86} round", plainGaps.Length, reproducedNus);
Holds("Half of the $\\nu$ in Table 1", Math.Abs(reproducedNus / 168.0 - 0.5) < 0.02);
Stated("The other {34} miss by up to {1.4}%", plainGaps.Length - reproducedNus, plainGaps.Max());

var farOrders = pairs.Where(p => Math.Abs(p.Cost.Order - p.Print.Number("n")) > 0.3).ToList();
Stated("The {84} values of $n$", pairs.Count);
Stated("within 0.3 of {79} of them", pairs.Count - farOrders.Count);
Holds(
    "The other five have a lognormal load with a CoV of 1",
    farOrders.Count == 5 && farOrders.All(p => Codes(p.Print)[1] == "L" && p.Print.Number("load_cov") == 1)
);
Stated("we find about {3.8}", farOrders.Average(p => p.Cost.Order));

// Figure 4 and Table 2.
var gains = (
    from v in Sweep.Linear(1.5, 15, 28)
    from order in Sweep.Linear(1, 3, 9)
    select OptimumBeta(1000, v, order) - OptimumBeta(100, v, order)
).ToList();
Stated("gains between {0.6} and {0.8}", gains.Min(), gains.Max());
var misses = printedCubics
    .SelectMany(cubic => cubic.Value.Coefficients.Zip(ourCubics[cubic.Key].Coefficients, (a, b) => Math.Abs(a - b)))
    .ToList();
Holds("All 50 agree within 0.001", misses.Count == 50 && misses.Max() < 0.001);
Holds(
    "within a tenth of their size",
    Score
        .Rows.Where(row => row.Item == "Table 2")
        .All(row => Math.Abs(row.Computed.Value / row.Printed.Value - 1) < 0.1)
);
Holds(
    "The large errors belong to $n$ = 1 and 1.5",
    cubicErrors.All(errors => errors.Value["Cubic − cheapest β"].Values.Max(Math.Abs) > 1 == errors.Key < 2)
);

// Figures 6.1 and 6.2.
var dearErrors = (
    from v in new[] { 2, 15 }
    from alpha in new[] { 0.9, 0.95, 1.05, 1.1 }
    from t in Sweep.Geometric(2, 1000, 20)
    where new CostModel(t, v, n).ErrorInfluence(alpha) - 1 > Math.Abs(alpha - 1)
    select (Nu: v, Tau: t)
).ToList();
Holds("by more only at the top right", dearErrors.Count > 0 && dearErrors.All(at => at.Nu == 15 && at.Tau > 200));

// Table 3.
var rightShares = shares["As defined"];
var understatement = rightShares / shares["Printed ρ"];
Stated("All {56} values leave out", shares.RowCount);
Stated("up to {12} times the printed one", understatement.Max());
Stated("reaches {48}% where the print stops at {36}%", 100 * rightShares.Max(), 100 * shares["Printed ρ"].Max());
Stated("against {18} in the print", shares["Printed ρ"].Values.Count(share => share > 0.1));
Holds(
    "does so even at $\\tau = 1000$",
    table3.Any(cell => cell.Model.FailureCostRatio == 1000 && cell.Minimum.FailureCostShare > 0.1)
);
Stated("from {2.6}% to {48}%", 100 * rightShares.Min(), 100 * rightShares.Max());
Stated("exceeds a tenth in {34} of the 56", rightShares.Values.Count(share => share > 0.1));
Holds("every number of ours is larger than the print", understatement.Min() > 1);
var localOnly = table3.Where(cell => cell.Print != "-" && cell.Model.Optimum().AtBoundary).ToList();
Holds("In two cells of Table 3, both with $n = 1$", localOnly.Count == 2 && localOnly.All(c => c.Model.Order == 1));
Holds(
    "two dots, and the left one is the lower",
    awkward.Select(model => model.Optimum()).All(o => o.Minima.Count == 2 && o.Beta < o.HighestMinimum().Beta)
);

// The third and seventh conclusions, and beyond the paper.
Holds("never passes 1/CoV", ceiling["β, normal resistance"].Max() < 1 / 0.2);
var optimumByLoad = byLoad.IndexRows<string>("Load")["β_opt"];
var otherLoads = optimumByLoad.Where(load => load.Key != "L");
Stated("is {2.2}, against {2.6} to {2.9}", optimumByLoad["L"], otherLoads.Min(), otherLoads.Max());
Holds("most dots lie above", (targets["JCSS, 50 years"] - targets["Chou, ν = 1.5"]).Median() > 0);
Holds("The conclusion holds for these cases", leastAlpha > 0.9 && greatestAlpha < 1.1);
Holds("The best $\\beta$ rises down the table", uncertain["Best β"].Diff(1).Min() > 0);
var normalCost = targets.Where(row => row.Value.GetAs<string>("Cost of safety") == "normal");
Holds("need $\\nu$ under 1.05", (normalCost["JCSS, 50 years"] - normalCost["Chou, ν = 1.05"]).Min() > 0);

// Time, and lives.
Quoted("$U = 0.3$, $A = 0.2$, $\\gamma = 0.035$ and $\\omega = 0.02$", "holds $c = 0.03$");
Stated(
    "Chou's optimum is {2.58} and Rackwitz's renewal optimum is {2.77}. The life-safety limit is {2.61}",
    ChouBeta(0.03, 2.5),
    Renewal(0.03, 2.5).Optimum().BetaOver(50),
    LimitBeta(10)
);
Holds("lies above both if it kills a hundred", forHundred > Renewal(0.03, 2.5).Optimum().BetaOver(50));
Holds("within half a unit", (byDamage["Renewal"] - byDamage["Chou"]).Values.All(gap => Math.Abs(gap) < 0.5));
var alwaysFit = new RenewalModel(strength, yearlyLoad, 0.03, 0.3) { ServiceabilityRatio = 0 };
Holds("because it also counts the loss of serviceability", alwaysFit.Optimum().BetaOver(50) < ChouBeta(0.03, 0.3));
Holds("Life safety governs the lower right", Governing(tolls[^1], damages[0]) == "Life safety governs");
Holds("Cost governs the upper left", Governing(tolls[0], damages[^1]) == "Cost governs");
