using static Anzen.Tests.Uncertainty.ModelFamilies;

namespace Anzen.Tests.Uncertainty;

/// <summary>Models of three normal inputs that mislead a polynomial, each with its budget of calls.</summary>
internal static class AwkwardModels
{
    public static IReadOnlyList<(KnownModel Known, int Calls)> All { get; } =
    [
        (BesideLines("A jump at 2.5", Shape.Jump(2.5), 12.69), 20_000),
        (BesideLines("A kink at 2", Shape.Kink(2), 13), 20_000),
        (Sum("An oblique step", [ModelPart.Ridge(Shape.Jump(1), [0.8, 0.6]), Linear(0)]), 10_000),
        (Sum("A product of lognormals", [ModelPart.Ridge(Shape.Exp(Math.Sqrt(1.58)), [1, 0.7, 0.3])]), 5000),
        (BesideLines("A jump of probability 1e-4", Shape.Jump(3.719), 99), 20_000),
    ];

    public static (KnownModel Known, int Calls) Named(string name) => All.Single(model => model.Known.Name == name);

    /// <summary>x₁ + 0.5x₂ + factor·shape(x₃).</summary>
    private static KnownModel BesideLines(string name, Shape shape, double factor) =>
        Sum(name, [Linear(1), Linear(0.5), ModelPart.Ridge(shape, [1]).Times(factor)]);
}
