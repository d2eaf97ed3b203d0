using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Reliability.Functions;
using static Anzen.Numerics.Vectors;

namespace Anzen.Reliability.FirstOrder;

/// <summary>Turns each way that a <see cref="DesignPointSearch"/> can end into a result with its diagnostics.</summary>
internal sealed class SearchReport(LimitState limitState, Survey survey, CallMeter meter)
{
    // Nearer the origin than this, the direction of a point is rounding noise.
    private const double ShortestDirection = 1e-4;

    // The other design points are warned of if they add more than this share to the probability.
    private const double NegligibleShare = 0.01;

    // Rounding and noise are warned of if they may move β by more than this share, or by this much where β is under 1.
    private const double PromisedError = 0.01;

    private const string NotConverged = "form.not-converged";

    private readonly Surface _surface = survey.Surface;

    public static FormResult OutOfCalls(LimitState limitState, CallMeter meter, string known)
    {
        string reason =
            Require.Text($"FORM did not converge within {meter.Limit:N0} calls. {known}")
            + "Allow more, give a start or a gradient, or use ActiveLearning.";
        return new(limitState, FormStatus.NotConverged, [], meter, [Diagnostic.Unreliable(NotConverged, reason)])
        {
            WasCutShort = true,
        };
    }

    /// <summary>What is known when the calls have run out. It makes no further call.</summary>
    public FormResult CutShort(Candidate? first)
    {
        if (survey.Found.Count == 0 && first is { Outcome: Outcome.Converged })
            survey.Found.Add(first);
        if (survey.Found.Count == 0 || survey.BestDistance == 0 || survey.SeenNearerThanBest() is not null)
        {
            string known = _surface.NearestSeen is { } seen ? Require.Text($"|β| is at most {Norm(seen):F3}. ") : "";
            return OutOfCalls(limitState, meter, known);
        }

        string text =
            Require.Text($"The search for other design points stopped at the limit of {meter.Limit:N0} ")
            + "calls, so a nearer one may exist and β may be too high. Allow more.";
        var cutShort = Diagnostic.Caution("form.search-cut-short", text);
        DesignPoint[] points = [.. survey.Found.Select(point => ToDesignPoint(point, Radial(point)))];
        return new(limitState, FormStatus.Converged, points, meter, [cutShort, .. Cautions()])
        {
            Precision = survey.Found[0].Precision,
            WasCutShort = true,
        };
    }

    public FormResult UndefinedAtMedians()
    {
        var medians = limitState.Space.ToPhysical(new double[_surface.Dimension]);
        return Failed(
            $"FORM did not converge: g is not a number at the medians ({medians}). "
                + "Check the formula, or guard it with If."
        );
    }

    public FormResult CannotFail()
    {
        const string Text =
            "There is no design point: within the bounds of its variables g is always positive, "
            + "so failure is impossible.";
        return WithoutPoint(FormStatus.CannotFail, Diagnostic.Assumption("form.cannot-fail", Text).AlsoInWarnings());
    }

    public FormResult AlwaysFails()
    {
        const string Text =
            "There is no design point: within the bounds of its variables g is never positive, so failure is certain. "
            + "Check the signs and the units of g.";
        return WithoutPoint(FormStatus.AlwaysFails, Diagnostic.Caution("form.always-fails", Text));
    }

    public FormResult AtMedians(double[] normal) => Converged([Origin(normal, onKink: false)], []);

    public FormResult AtMediansWithoutSlope(double[] normal)
    {
        const string Text =
            "The medians lie on g = 0 and g has no slope there, so α is arbitrary and Φ(−β) = ½ may be far off. "
            + "Use Estimate.";
        return Converged([Origin(normal, onKink: true)], [Diagnostic.Unreliable("form.no-slope", Text)]);
    }

    /// <summary>The design points of the survey, unless it has none or shows that a nearer one was missed.</summary>
    public FormResult Conclude()
    {
        if (survey.Found.Count == 0)
            return survey.NearestCrossing is { } crossing ? NeverSettled(crossing) : NeverCrossed();

        DesignPoint[] points = [.. survey.Found.Select(point => ToDesignPoint(point, NormalAt(point)))];
        double[]? witness = survey.SeenNearerThanBest() ?? survey.Stalled.Find(IsNearerAndAcross);
        return witness is null ? Converged(points, Cautions()) : MissedNearerPoint(witness);
    }

    private bool IsNearerAndAcross(double[] u) => survey.IsNearerThanBest(u) && _surface.IsAcrossAt(u);

    private DesignPoint Origin(double[] normal, bool onKink) =>
        new(limitState.Space, new double[_surface.Dimension], 0, normal, onKink);

    private DesignPoint ToDesignPoint(Candidate point, double[] normal)
    {
        double beta = _surface.Sign * point.Distance;
        return new(limitState.Space, point.U, beta, normal, point.OnKink);
    }

    private double[] Radial(Candidate point) => Times(point.U, _surface.Sign / point.Distance);

    private double[] NormalAt(Candidate point)
    {
        if (point.Distance > ShortestDirection + point.Precision.Thickness || point.OnKink)
            return Radial(point);

        double[] gradient = new double[_surface.Dimension];
        _surface.Value(point.U);
        _surface.Normal(Surface.OfG, gradient);
        return Times(gradient, -_surface.Sign);
    }

    private IEnumerable<Diagnostic> Cautions()
    {
        double betaError = survey.Found[0].Precision.BetaError(survey.BestDistance);
        if (betaError > PromisedError * Math.Max(survey.BestDistance, 1))
        {
            yield return Diagnostic.Caution(
                "form.noisy",
                Require.Text($"g is so coarsely rounded, noisy or differenced that β may be off by {betaError:G2}. ")
                    + "Print more digits, tighten the solver's tolerance, or use Estimate."
            );
        }
        if (MayHaveHiddenKink())
        {
            yield return Diagnostic.Caution(
                "form.hidden-kink",
                "Gradient searches stalled near the surface, as they do at a hidden kink or jump, "
                    + "so FORM cannot be sure that this is the nearest design point. "
                    + "Write kinks with Min, Max, Abs or If, or use Estimate."
            );
        }
        else if (survey.Found[0].OnKink)
        {
            yield return Diagnostic.Caution(
                "form.on-kink",
                "The design point lies on a corner or a jump of the surface, where Φ(−β) can be far off. Use Estimate."
            );
        }

        int count = survey.Found.Count;
        if (count > 1 && OtherPointsMatter())
        {
            yield return Diagnostic.Caution(
                "form.several-modes",
                Require.Text($"There are {count} design points, and Φ(−β) counts only the nearest. Use Estimate.")
            );
        }
    }

    private bool MayHaveHiddenKink()
    {
        if (survey.Found[0].DerivativeFree || survey.Jumps.Count > 0)
            return true;
        return survey.HasPlainFunction && survey.Stalled.Exists(survey.MayHideNearerPoint);
    }

    private bool OtherPointsMatter()
    {
        double ofNearest = StandardNormal.Cdf(-survey.BestDistance);
        double ofOthers = survey.Found.Skip(1).Sum(point => StandardNormal.Cdf(-point.Distance));
        return ofOthers > NegligibleShare * ofNearest;
    }

    private FormResult MissedNearerPoint(double[] witness) =>
        DespiteChangeOfSign(
            witness,
            Require.Text($"the nearest design point that it could find is at {survey.BestDistance:F3}")
        );

    private FormResult NeverSettled(double[] crossing) =>
        DespiteChangeOfSign(crossing, "no search settled on a design point");

    private FormResult DespiteChangeOfSign(double[] across, string shortfall) =>
        Failed(
            Require.Text($"FORM did not converge: g changes sign within a distance of {Norm(across):F3}, ")
                + $"but {shortfall}. {AboutNoise()}Use Estimate."
        );

    private string AboutNoise() =>
        _surface.Evaluator.Noise > 0 ? "g is rounded or noisy, which may be the cause. " : "";

    private FormResult NeverCrossed()
    {
        string sign = _surface.Sign > 0 ? "positive" : "zero or negative";
        string reason =
            $"FORM found no design point: g was {sign} wherever it looked, out to |β| = 37. "
            + "That is no proof. Check g, or use Estimate for a bound.";
        return new(
            limitState,
            FormStatus.NotConverged,
            [],
            meter,
            [Diagnostic.Unreliable("form.no-design-point", reason)]
        )
        {
            BetaOrBound = _surface.Sign * double.PositiveInfinity,
        };
    }

    private FormResult Converged(DesignPoint[] points, IEnumerable<Diagnostic> diagnostics) =>
        new(limitState, FormStatus.Converged, points, meter, diagnostics)
        {
            Precision = survey.Found.FirstOrDefault()?.Precision ?? _surface.Precision,
        };

    private FormResult Failed(string reason) =>
        WithoutPoint(FormStatus.NotConverged, Diagnostic.Unreliable(NotConverged, reason));

    private FormResult WithoutPoint(FormStatus status, Diagnostic reason) =>
        new(limitState, status, [], meter, [reason]);
}
