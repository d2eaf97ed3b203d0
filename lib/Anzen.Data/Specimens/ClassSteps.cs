namespace Anzen.Data.Specimens;

/// <summary>The steps from each result to the next, which show whether the rows are classes.</summary>
internal sealed class ClassSteps
{
    private const int FewestEvenSteps = 3;

    /// <summary>The longest step that skips empty classes, in class widths.</summary>
    private const int WidestGap = 3;

    public ClassSteps(List<Specimen> specimens)
    {
        double[] values = [.. specimens.Where(one => one.Result.IsBounded).Select(one => one.Value)];
        double[] steps = [.. values.Zip(values.Skip(1), (one, next) => next - one)];
        AreSorted = steps.Length > 0 && (steps.All(step => step > 0) || steps.All(step => step < 0));
        AreClasses = AreSorted && (specimens.TrueForAll(one => !one.Result.IsExact) || AreEven(steps));
    }

    /// <summary>Whether the results only rise, or only fall.</summary>
    public bool AreSorted { get; }

    /// <summary>Whether they are sorted, and either intervals or evenly spaced.</summary>
    public bool AreClasses { get; }

    private static bool AreEven(double[] steps)
    {
        double width = steps.MinBy(Math.Abs);
        double[] gaps = Array.ConvertAll(steps, step => Math.Round(step / width, 6));
        bool areWhole = gaps.All(gap => double.IsInteger(gap) && gap <= WidestGap);
        return gaps.Length >= FewestEvenSteps && areWhole && 2 * gaps.Count(gap => gap == 1) > gaps.Length;
    }
}
