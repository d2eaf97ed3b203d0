using System.Numerics;
using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability.FirstOrder;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.SecondOrder;

/// <summary>Corrects FORM for the curvature of the surface at the design point.</summary>
internal static class Sorm
{
    public static SormResult Run(LimitState limitState, CallMeter meter)
    {
        // Under a limit, the search leaves enough calls for the curvatures if it can.
        long forCurvatures = (long)limitState.Dimension * (limitState.Dimension + 4);
        long forSearch = Math.Max(meter.Left - forCurvatures, meter.Left / 2);
        var form = meter.Within(forSearch, () => DesignPointSearch.Run(limitState, FormSearch.Wide, meter));
        try
        {
            return Correct(limitState, form, meter);
        }
        catch (CallLimitException)
        {
            string reason =
                Require.Text($"SORM reached its limit of {meter.Limit:N0} calls before it had the ")
                + "curvatures, so only the first-order result is known. Allow more.";
            return new(form, [], null, null, null, meter.Calls, [Diagnostic.Unreliable("sorm.too-few-calls", reason)]);
        }
    }

    private static SormResult Correct(LimitState limitState, FormResult form, CallMeter meter)
    {
        if (form.Status != FormStatus.Converged)
            throw new InvalidOperationException("SORM needs a design point. " + form.Reason);
        var point = form.Nearest;
        if (point.OnKink)
            throw new InvalidOperationException(
                "SORM needs a smooth surface, but the design point lies on a corner or a jump. Use Estimate."
            );

        var surface = new Surface(limitState, meter);
        double beta = Math.Abs(point.Beta);
        double tail = StandardNormal.Cdf(-beta);
        double density = StandardNormal.Density(beta);
        // Second differences of values bear noise best, and take a quarter of the calls of differenced gradients.
        bool byValues = !form.Precision.IsExact || (limitState.HasPlainFunction && limitState.MaxCalls is not null);
        double step = limitState.HasPlainFunction ? 1e-2 : 1e-4;
        var (curvatures, curvatureError) = byValues
            ? Curvatures.FromValues(surface, point, form.Precision.Distance)
            : (Curvatures.FromGradients(surface, point, step), 0);

        double correction = Product(beta).Real;
        double? breitung = Probability(tail * correction);
        double? hohenbichler = Probability(tail * Product(density / tail).Real);

        // Tvedt adds two terms to Breitung's.
        double gap = (beta * tail) - density;
        double secondTerm = gap * (correction - Product(beta + 1).Real);
        double thirdTerm = (beta + 1) * gap * (correction - Product(new(beta, 1)).Real);
        double? tvedt = Probability((tail * correction) + secondTerm + thirdTerm);

        List<Diagnostic> diagnostics = [];
        double betaError = (form.BetaError ?? 0) + (curvatureError / 2);
        if (betaError > 0.01 * Math.Max(beta, 1))
        {
            string text =
                Require.Text($"The rounding or noise of g blurs the curvatures, so β may be off by {betaError:G2}. ")
                + "Print more digits, or use Estimate.";
            diagnostics.Add(Diagnostic.Caution("sorm.noisy", text));
        }
        double[] defined = [.. new[] { breitung, hohenbichler, tvedt }.OfType<double>()];
        bool correctionIsLarge = Math.Abs(Math.Log(correction)) > Math.Log(5);
        bool formulasDisagree = defined.Length > 0 && defined.Max() > 1.25 * defined.Min();
        if (correctionIsLarge || formulasDisagree)
        {
            const string Curved = "The surface is so curved that a parabola may not describe it. Use Estimate.";
            diagnostics.Add(Diagnostic.Caution("sorm.strongly-curved", Curved));
        }
        if (defined.Length < 3)
        {
            var level = defined.Length == 0 ? DiagnosticLevel.Unreliable : DiagnosticLevel.Caution;
            string text =
                Require.Text($"With curvatures from {curvatures.Min():G3} to ")
                + Require.Text($"{curvatures.Max():G3} at β = {point.Beta:F3}, ")
                + Require.Text($"only {defined.Length} of the three formulas give a probability. Use Estimate.");
            diagnostics.Add(new("sorm.formula-undefined", level, text));
        }
        return new(form, curvatures, breitung, hohenbichler, tvedt, meter.Calls, diagnostics);

        // ∏(1 + tκ)^(−½), which is undefined once the parabola bends inside the sphere.
        Complex Product(Complex t) =>
            curvatures.Aggregate(Complex.One, (product, k) =>
                1 + (t.Real * k) > 1e-4 ? product / Complex.Sqrt(1 + (t * k)) : Complex.NaN
            );

        // The formulas give the side away from the origin, which is survival when β is negative.
        double? Probability(double far)
        {
            if (far is not (> 0 and < 1))
                return null;
            return surface.Sign > 0 ? far : 1 - far;
        }
    }
}
