using Anzen.Economics;
using Anzen.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Anzen.Seismic.Planning;

/// <summary>
/// The risks as splines of their logarithms against that of Is. A site factor acts as a lower Is, so one set of curves
/// serves every building.
/// </summary>
internal sealed class RiskCurves
{
    private const double Margin = 0.2;
    private const int NodesPerLogSd = 15;
    private const double WidestLogSd = 0.6;
    private const double LeastAmount = 1e-200;

    private readonly CubicSpline _loss;
    private readonly CubicSpline _deathRate;
    private readonly CubicSpline _closure;

    public RiskCurves(SeismicRisk risk, Discounting discounting, double lowestIs, double highestIs)
    {
        double low = Math.Log(lowestIs) - Margin;
        double high = Math.Log(highestIs) + Margin;
        double logSd = Require.Within(risk.Model.Fragility.LogSd, 0.05, 5, "The fragility's ζ");
        int count = (int)((high - low) * NodesPerLogSd / Math.Min(logSd, WidestLogSd)) + 5;
        double[] nodes = Generate.LinearSpaced(count, low, high);
        double[] RatesAt(double logIs) =>
            [.. Enum.GetValues<DamageRank>().Select(rank => risk.AnnualRate(rank, Math.Exp(logIs)))];
        double[][] rates = Array.ConvertAll(nodes, RatesAt);

        CubicSpline Curve(IReadOnlyList<double> amounts, double factor = 1)
        {
            double LogAmount(double[] ofRanks) =>
                Math.Log(LeastAmount + (factor * Consequences.Expected(amounts, rank => ofRanks[(int)rank])));
            return CubicSpline.InterpolateNaturalSorted(nodes, Array.ConvertAll(rates, LogAmount));
        }
        _loss = Curve(risk.Model.RepairCosts, discounting.Annuity());
        _deathRate = Curve(risk.Model.Consequences.DeathRates);
        _closure = Curve(risk.Model.Consequences.ClosureDays);
    }

    /// <summary>Today's value of a building's repairs.</summary>
    public double Loss(Building building, double index) => building.FloorArea * At(_loss, building, index);

    public double RiskToOne(Building building, double index) => building.ShareInUse * At(_deathRate, building, index);

    public double Deaths(Building building, double index) =>
        building.Occupants is > 0 and double people ? people * RiskToOne(building, index) : 0;

    public double ClosureDays(Building building, double index) => At(_closure, building, index);

    private static double At(CubicSpline curve, Building building, double index) =>
        Math.Exp(curve.Interpolate(Math.Log(index / building.SiteFactor)));
}
