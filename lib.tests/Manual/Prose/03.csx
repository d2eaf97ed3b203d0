// Holds the prose of 03-school-seismic-risk to its results.

using Anzen.Data;
using Anzen.Notebooks;
using Anzen.Probability;
using Anzen.Seismic;
using Deedle;
using static Anzen.Notebooks.Notebook;

// The source's own numbers, and stated assumptions.
Quoted(
    "in steps of 0.2",
    "The others are 0.5 and 1.5 times it",
    "of the rank at $I_s = 0.4$",
    @"$I_s = 0.1, 0.2, \dots, 2.5$",
    "3.38, 4.26 and 5.85",
    "where 3.75 comes from",
    "node at $I_s = 0.01$",
    "node, at $I_s = 0.01$",
    "the same width of 0.1",
    "a present $I_s$ of 1.1 the table prints 1.2, 1.3 and 1.3",
    "Starting the line of work at 1.2"
);
Stated("`weakest_is` | {0.3}", weakestIs);
Stated("`stock_sd` | {0.3}", stockSd);
Stated("`fragility_sd` | {0.6}", fragilitySd);
Stated("`rate`, `life` | {0.02}, {50}", discountRate, life);
Stated("raises $I_s$ by {0.1}", Step);

// The surveys.
double Steel(IEnumerable<TableRow> table, string column) => table.Single(row => row["group"] == "Steel").Number(column);

double[] Covs(TableRow row) => [.. surveyed.Select(rank => row.Number(rank + " sd") / row.Number(rank + " mean"))];

double[] surveyCovs = [.. table1.SelectMany(Covs)];
Holds("most standard deviations exceed their means", surveyCovs.Count(cov => cov > 1) > surveyCovs.Length / 2);
Stated("{4.8} for {4.58}", Steel(table2, "minor sd"), Steel(table1, "minor sd"));
Stated("{10.2} for {10.31}", Steel(table2, "moderate sd"), Steel(table1, "moderate sd"));
Stated("which is {1.55} and the largest of that row", Covs(concrete).Max());
Stated("which is {1.55}", repairCov);

// Table 4.
int Table4Rows(Verdict verdict) => Score.Rows.Count(row => row.Item == "Table 4" && row.Verdict == verdict);

double Root(double c, double pgv, double present) => paper.Retrofit(present, pgv * Kine, c * Man).BreakEvenIs;

Stated("Of the {30} cells of Table 4, the main result, {27} reproduce", table4.Count, Table4Rows(Verdict.Reproduced));
Stated("The other {3} are an erratum", Table4Rows(Verdict.Erratum));
Stated("the roots are {1.116}, {1.178} and {1.245}", [.. quakes.Select(pgv => Root(12, pgv, 1.1))]);
Stated("gives {1.212}, {1.266} and {1.328}", [.. quakes.Select(pgv => Root(12, pgv, 1.2))]);
Holds(
    "in two of these cells dearer work breaks even later",
    quakes.Count(pgv => double.Parse(table4[(12, pgv, 1.1)]) > double.Parse(table4[(6, pgv, 1.1)])) == 2
);
Stated("the roots are {1.131} from 1.1 at $c = 6$, and {0.931} from 0.9", Root(6, 50, 1.1), Root(12, 50, 0.9));

double Saving(double c, double present) => paper.Retrofit(present, 50 * Kine, c * Man).NetSaving / Man;

Holds("no work is the cheapest choice in both cells", Saving(6, 1.1) < 1e-6 && Saving(12, 0.9) < 1e-6);
Holds("it is right in many others too", noWorkCases > 10);
Stated("In {18} of its {30} cases", dearerCases, cases.RowCount);
var riseToCheapest = cases["Cheapest Is"] - cases["Break-even Is"];
Holds("can lie on either side of the break-even", riseToCheapest.Min() < 0 && riseToCheapest.Max() > 0);

// The sum and the integral.
var gaps = new List<double>();
foreach (var row in appendix.Values)
{
    double shaking = row.Number("pgv") * Kine;
    foreach (var rank in ranks)
        gaps.Add(row.Number(rank.ToString()) - stated.DamageRate(rank, 0.3, shaking));
    Holds("The exact integral gives a higher cost", exact.RepairCost(0.3, shaking) / Man > row.Number("cost"));
}
Stated("is {0.005} to {0.006} under the print", gaps.Min(), gaps.Max());
Stated("It adds {0.0057} to each", 0.1 * integral.Stock(ExampleMean).Density(0.01));
Holds("any other cause that added as much would fit as well", gaps.All(gap => Math.Abs(gap - 0.0057) < 0.0005));
Holds(
    "The break-evens of Table 4 lie higher, where the sum is good",
    cases.Rows.Values.All(row =>
        Math.Abs(SumError(row.GetAs<double>("Break-even Is"), row.GetAs<double>("PGV (kine)"))) < 0.02
    )
);
Stated("is {0.005} instead of one half", StandardNormal.Cdf(Math.Log(50) - (Math.Log(50) / fragilitySd)));
Stated("understates the loss by {14}% for a mean $I_s$ of 0.3", -100 * SumError(0.3, 50));
Holds("overstates it for a mean of 0.2", SumError(0.2, 50) > 0);
Stated("{14}% too low for a mean of 0.3", -100 * SumError(0.3, 50));
Stated("{13}% too high for a mean of 0.2", 100 * SumError(0.2, 50));

// With a hazard.
double CollapseShare(double mean) =>
    risk.AnnualRate(DamageRank.Collapse, mean) * collapseCost * Man / risk.ExpectedAnnualLoss(mean);

Holds("collapse carries most of the loss of the weakest stock", CollapseShare(weakestIs) > 0.5);
Stated("it is flat at {0.59}", decisions["Cheapest, with hazard"].FirstValue());
Stated("lowers the level to {0.45}", CheapestIs(exact, 0.5));
Stated("raises the level to {0.79}", CheapestIs(exact, 2));
Stated("it is {0.42} instead of {0.59}", CheapestIs(oneSchool, 1), CheapestIs(exact, 1));

// The joint study.
Holds(
    "Only the advice for the weakest schools survives",
    Fate(stepChance[0.3]) == "survives" && Sound(stepChance) == 1
);
Stated("pays in {57}% and {5}%", paperChance[0.3], paperChance[0.7]);
Stated("pays in {85}% of the draws at $I_s = 0.3$, and in {9}% at 0.7", stepChance[0.3], stepChance[0.7]);
Holds("The hazard is the input most worth measuring", first == "Hazard factor");
Holds("one step pays at least as often as the paper's plan", (stepChance - paperChance).Min() >= 0);
Holds(
    "The chance falls quickly as the school gets stronger",
    stepChance.Values.SequenceEqual(stepChance.Values.OrderDescending())
);
Holds("The hazard has the tallest bars", names.MaxBy(name => sobol.Total[name].Value) == "Hazard factor");
Holds("the inputs hardly interact", names.Sum(name => sobol.First[name].Value) > 0.95);
Quoted("on opposite sides of 50%");
Holds(
    "both plans gain only for the weakest school",
    meanSavings.ColumnKeys.All(plan => indices.All(index => meanSavings[plan][index] > 0 == (index == weakestIs)))
);

// Occupants.
Quoted("The share $k$ is 10%", "Rackwitz's 1.3 million");
var (forRepairs, forLives) = (advice["Repairs only"], advice["Repairs and lives"]);
Stated("rises from {0.42} to {0.52}", forRepairs[1], forLives[1]);
Stated("the paper's {0.73}", advice["The paper"][1]);
Holds("it passes the paper's advice", forLives[2] > advice["The paper"][2]);
Holds("both ways of counting people ask for more", advice["Under the cap"][2] > advice["The paper"][2]);
Holds("little work is called for", Math.Max(forLives[0], advice["Under the cap"][0]) < weakestIs + 0.05);
