namespace Anzen.Reliability.Evidence;

/// <summary>
/// The probability A/(A + B), with an interval that is worked out in ln(A/B) and so stays within 0 to 1.
/// </summary>
internal static class Odds
{
    private const double Z95 = 1.959963984540054;

    /// <summary>From A, B and the standard error of ln(A/B).</summary>
    public static ProbabilityEstimate Of(EstimationMethod method, double a, double b, double logError)
    {
        double factor = Math.Exp(Z95 * logError);
        double error = Share(a, b) * Share(b, a) * logError;
        return new(method, Share(a, b), error, Share(a / factor, b), Share(a, b / factor), 0);
    }

    /// <summary>From independent estimates. Each end joins the distances to the ends of their own intervals.</summary>
    public static ProbabilityEstimate OfIndependent(ProbabilityEstimate a, ProbabilityEstimate b)
    {
        double value = Share(a.Value, b.Value);
        if (a.Value == 0 || b.Value == 0)
        {
            double least = Share(a.Lower, b.Upper);
            double most = 1 - Share(b.Lower, a.Upper);
            if (b.Lower > 0)
                most = Share(a.Upper, b.Lower);
            return new(a.Method, value, (most - least) / (2 * Z95), least, most, 0);
        }

        double down = double.Hypot(Math.Log(a.Value / a.Lower), Math.Log(b.Upper / b.Value));
        double up = double.Hypot(Math.Log(a.Upper / a.Value), Math.Log(b.Value / b.Lower));
        return Of(a.Method, a.Value, b.Value, double.Hypot(a.Cov, b.Cov)) with
        {
            Lower = Share(a.Value * Math.Exp(-down), b.Value),
            Upper = Share(a.Value, b.Value * Math.Exp(-up)),
        };
    }

    private static double Share(double a, double b) => a == 0 ? 0 : a / (a + b);
}
