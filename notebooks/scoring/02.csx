// The scorecard of 02-optimum-safety-index.dib. It reads the paper's inputs from data/chou.
// The class keeps the notebook's variables out of reach, so no parameter can change a verdict.
using Anzen.Data;
using Anzen.Economics;
using Anzen.Notebooks;
using Anzen.Probability;
using static Anzen.Notebooks.Notebook;

ChouScoring.Run();

static class ChouScoring
{
    public static void Run()
    {
        Section2();
        Equation13();
        Section3();
        Figures();
        Table1();
        Table2();
        Table3();
        Section8();
        LifeSafetyTargets();
    }

    static string Text(string quantity) =>
        ReadData("chou/text.csv").Single(row => row["quantity"] == quantity)["printed"];

    static void Section2() =>
        Score.Reproduced("Section 2", "failure probability at β = 5", Text("pf at beta 5"), StandardNormal.Cdf(-5));

    static void Equation13() =>
        Score.Erratum("Equation 13", "μ", "In the text we have, 1 + kβⁿ has the power −1. Equations 5 and 8 need +1.");

    static void Section3()
    {
        const double ordinaryFactor = 1.5 * 1.7;
        const double seismicFactor = 1.5 * 1.15;
        Score.Reproduced("Section 3", "least q", Text("least q"), SafetyCost.CostSlope(0.4, ordinaryFactor));
        Score.Reproduced("Section 3", "greatest q", Text("greatest q"), SafetyCost.CostSlope(0.6, seismicFactor));
        SlopeOfBuildings("least q of buildings", 0.2, ordinaryFactor);
        SlopeOfBuildings("greatest q of buildings", 0.3, ordinaryFactor);
    }

    static void SlopeOfBuildings(string quantity, double costOfDoubling, double centralFactor)
    {
        const double roundingOfCost = 0.05;
        Printed printed = Text(quantity);
        double slope = SafetyCost.CostSlope(costOfDoubling, centralFactor);
        double propagated = SafetyCost.CostSlope(costOfDoubling + roundingOfCost, centralFactor) - slope;
        string note =
            "Assumes the central factor 2.55 of bridges. The cost of doubling is printed as 'about 20-30%'. "
            + "The tolerance is the print's rounding plus the effect of five points of that cost.";
        Score.Approximate("Section 3", quantity, printed, slope, printed.Rounding + propagated, note);
    }

    static void Figures()
    {
        Score.Redrawn("Figure 1", "λ, μ and η against β", "A sketch in the paper, drawn here for the chosen inputs.");
        Score.Redrawn("Figure 2", "λ at β = 1 to 5, with three curves", "The text gives no q; 0.6 is assumed.");
        Score.Redrawn("Figure 3", "costs and β_opt for four values of ν");
        foreach (int n in new[] { 1, 2, 3 })
            Score.Redrawn($"Figure 4.{n}", $"β_opt against τ, n = {n}", "The values of ν are lost, and assumed.");
        foreach (int n in new[] { 1, 2, 3 })
            Score.Redrawn($"Figure 5.{n}", $"contours of β_opt, n = {n}");

        const string lostAlphas = "The values of α are lost; 0.9, 0.95, 1.05 and 1.1 are assumed.";
        Score.Redrawn("Figure 6.1", "δ against τ, ν = 2", lostAlphas);
        Score.Redrawn("Figure 6.2", "δ against τ, ν = 15", lostAlphas);
        Score.Redrawn("Figure A1", "standardised lognormal densities");
        Score.Redrawn("Figure A2", "standardised lognormal exceedance probabilities");
    }

    // B2 has the inferred shapes (5, 7). The stated bounds, mean and CoV would give (5, 7.5).
    static Distribution Law(string code, double cov) =>
        code switch
        {
            "N" => Distribution.Normal(1, cov: cov),
            "L" => Distribution.Lognormal(1, cov: cov),
            "E" => Distribution.Gumbel(1, cov: cov),
            "W1" => Distribution.Weibull(1, cov: cov, lower: 1 - 2 * cov),
            "W2" => Distribution.Weibull(1, cov: cov, lower: 1 - 3 * cov),
            "B1" => Distribution.Beta(1, cov: cov, lower: 1 - 2 * cov, upper: 1 + 3 * cov),
            "B2" => Distribution.BetaFromParameters(5, 7, 1 - 3 * cov, 1 + 4.5 * cov),
            _ => throw new ArgumentException($"Unknown law {code} in chou/table-1.csv."),
        };

    static void Table1()
    {
        foreach (var row in ReadData("chou/table-1.csv"))
        {
            string[] codes = row["read_as"].Split(' ');
            var resistance = Law(codes[0], row.Number("resistance_cov"));
            var load = Law(codes[1], row.Number("load_cov"));
            var cost = SafetyCost.OfNominal(resistance, load);
            foreach (double q in new[] { 0.2, 0.6 })
                SafetyCostRatio(row, q, cost);
        }
        string byEye =
            "The 84 values were judged by eye from plots that the paper does not give, so they have no tolerance and "
            + "are not counted. The notebook shows a least-squares fit beside each.";
        Score.Unavailable("Table 1", "n", byEye);
    }

    static void SafetyCostRatio(TableRow row, double q, SafetyCost cost)
    {
        const double errorOfBeta = 0.05;
        double computed = cost.SafetyCostRatio(q);
        double slope = cost.InitialCost(5, q) - cost.InitialCost(4, q);
        string quantity = $"ν at q = {q}, {row["read_as"]}, CoV {row["resistance_cov"]} and {row["load_cov"]}";
        Printed printed = row[$"nu_q{q}"];
        bool hasInferredLaw = row["read_as"].Contains("B2");
        bool rounds = Scorecard.Rounds(printed, computed);
        if (rounds && !hasInferredLaw)
        {
            Score.Reproduced("Table 1", quantity, printed, computed);
            return;
        }

        List<string> notes = [];
        if (hasInferredLaw)
            notes.Add("B2 has the shapes (5, 7), inferred from these values; the text implies (5, 7.5).");
        if (row["inferred"] == "yes")
            notes.Add("The row's label is inferred from its values too.");
        if (rounds)
            notes.Add("The tolerance is the print's rounding.");
        else
            notes.Add(
                "The paper's numerical scheme is not given. We assume that it met β = 5 within 1%; "
                    + "the tolerance is the print's rounding plus the effect of that error on ν."
            );
        double tolerance = rounds ? printed.Rounding : printed.Rounding + errorOfBeta * slope;
        Score.Approximate("Table 1", quantity, printed, computed, tolerance, string.Join(" ", notes));
    }

    static (double Tau, double Nu)[] InferredGrid(double n)
    {
        double leastLogTau = n <= 1.5 ? 0.9 : 0.3;
        var logTaus = Sweep.Linear(leastLogTau, 3, 17);
        return [.. logTaus.SelectMany(_ => Sweep.Linear(1.5, 15, 16), (logTau, nu) => (Math.Pow(10, logTau), nu))];
    }

    // The fit is linear in the values of β, so the effects of their errors can be found one point at a time.
    static double[] WorstEffects((double Tau, double Nu)[] grid, double errorOfBeta)
    {
        CubicApproximation EffectAt(int k) =>
            CubicApproximation.Fit(grid.Select((point, j) => (point.Tau, point.Nu, j == k ? errorOfBeta : 0)));

        var effects = Enumerable.Range(0, grid.Length).Select(EffectAt).ToList();
        return [.. Enumerable.Range(0, 10).Select(i => effects.Sum(effect => Math.Abs(effect.Coefficients[i])))];
    }

    static void Table2()
    {
        const string note =
            "The grid is inferred from these values: 16 of ν, and 17 of log τ from 0.3 (0.9 for n ≤ 1.5) to 3. "
            + "We assume that the paper's optima had three decimals; the tolerance is the print's rounding "
            + "plus the most that their rounding can move the coefficient.";
        foreach (var row in ReadData("chou/table-2.csv"))
        {
            double n = row.Number("n");
            double Optimum(double tau, double nu) => new CostModel(tau, nu, n).Optimum().HighestMinimum().Beta;

            var grid = InferredGrid(n);
            var cubic = CubicApproximation.Fit(
                grid.Select(point => (point.Tau, point.Nu, Optimum(point.Tau, point.Nu)))
            );
            double[] effects = WorstEffects(grid, errorOfBeta: 0.0005);
            for (int i = 1; i <= 10; i++)
            {
                Printed printed = row[$"a{i}"];
                double bound = printed.Rounding + effects[i - 1];
                Score.Approximate("Table 2", $"a{i}, n = {row["n"]}", printed, cubic.Coefficients[i - 1], bound, note);
            }
        }
    }

    static void Table3()
    {
        foreach (var row in ReadData("chou/table-3.csv"))
        {
            var model = new CostModel(row.Number("tau"), row.Number("nu"), row.Number("n"));
            string cell = $"τ = {row["tau"]}, ν = {row["nu"]}, n = {row["n"]}";
            if (row["rho"] == "-")
                Dash(cell, model);
            else
                Share(cell, row["rho"], model);
        }
    }

    static void Dash(string cell, CostModel model)
    {
        int count = model.Optimum().Minima.Count(minimum => minimum.Beta > 0);
        Score.Reproduced("Table 3", $"minima above β = 0, {cell}", "0", count, "The print is a dash, read as none.");
    }

    static void Share(string cell, Printed printed, CostModel model)
    {
        var optimum = model.Optimum();
        var minimum = optimum.HighestMinimum();
        double withSlip = minimum.FailureCostShare / model.InitialCost(minimum.Beta);
        string note = "The print omits the factor 1 + kβⁿ from μ.";
        if (optimum.AtBoundary)
            note += " This is a local minimum; β = 0 is cheaper.";
        Score.Erratum("Table 3", $"ρ, {cell}", printed, minimum.FailureCostShare, note, withSlip);
    }

    static void LifeSafetyTargets()
    {
        const string note = "For one year. That the table belongs to lognormal laws with both CoVs 0.4 is assumed.";
        var law = Distribution.Lognormal(1, cov: 0.4);
        foreach (var row in ReadData("jcss/life-safety-targets.csv"))
        {
            double beta = LifeSafety.Limit(law, law, row.Number("k1")).Beta;
            Score.Checked("Fischer, Barnardo and Faber 2012", $"β at K₁ = {row["k1"]}", row["beta"], beta, note);
        }
    }

    static void Section8()
    {
        const string note =
            "In the text we have, it rejects a lognormal resistance of large CoV. Sections 3 and 7 say the load.";
        Score.Erratum("Section 8", "conclusion 3", note);
    }
}
