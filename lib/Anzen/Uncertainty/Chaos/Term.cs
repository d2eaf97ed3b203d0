namespace Anzen.Uncertainty.Chaos;

/// <summary>A product of one orthonormal polynomial for each of a few inputs, which rise in number.</summary>
internal sealed class Term(int[] inputs, int[] degrees) : IEquatable<Term>
{
    public static Term Constant { get; } = new([], []);

    public int[] Inputs => inputs;

    public int[] Degrees => degrees;

    /// <summary>
    /// The product of (degree + 1). It is low for terms of few inputs, which carry most of most models.
    /// </summary>
    public double Complexity => degrees.Aggregate(1.0, (product, degree) => product * (degree + 1));

    /// <summary>The simplest terms of the given inputs: every linear one, and about this many in all.</summary>
    public static List<Term> Simplest(int[] inputs, int count)
    {
        var queue = new PriorityQueue<Term, (double Complexity, int Arrival)>([(Constant, (1, 0))]);
        HashSet<Term> seen = [Constant];
        List<Term> terms = [];
        while (terms.Count < Math.Max(count, inputs.Length + 1) && queue.TryDequeue(out var term, out _))
        {
            terms.Add(term);
            foreach (var next in term.Raised(inputs, by: 1).Where(seen.Add))
                queue.Enqueue(next, (next.Complexity, seen.Count));
        }
        return terms;
    }

    public int DegreeOf(int input) => Array.IndexOf(inputs, input) is >= 0 and int place ? degrees[place] : 0;

    /// <summary>The product of the polynomials of all the other inputs.</summary>
    public Term Without(int input)
    {
        int[] others = Array.FindAll(inputs, other => other != input);
        return new(others, Array.ConvertAll(others, DegreeOf));
    }

    /// <summary>The terms that differ from this one by a higher degree in one of the given inputs.</summary>
    public IEnumerable<Term> Raised(int[] among, int by) =>
        among
            .Where(input => DegreeOf(input) + by <= OrthonormalFamily.HighestDegree)
            .Select(input => Raised(input, by));

    /// <summary>
    /// The values at some points, each times a factor, from the inputs' polynomials there, by input and then by degree.
    /// </summary>
    public double[] Values(double[][][] polynomials, double[] factors)
    {
        double[] values = [.. factors];
        for (int j = 0; j < inputs.Length; j++)
        {
            double[] polynomial = polynomials[inputs[j]][degrees[j]];
            for (int k = 0; k < values.Length; k++)
                values[k] *= polynomial[k];
        }
        return values;
    }

    public bool Equals(Term? other) =>
        other is not null && inputs.SequenceEqual(other.Inputs) && degrees.SequenceEqual(other.Degrees);

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        for (int j = 0; j < inputs.Length; j++)
            hash.Add((inputs[j], degrees[j]));
        return hash.ToHashCode();
    }

    private Term Raised(int input, int by)
    {
        int place = Array.BinarySearch(inputs, input);
        if (place >= 0)
            return new(inputs, [.. degrees[..place], degrees[place] + by, .. degrees[(place + 1)..]]);
        place = ~place;
        return new([.. inputs[..place], input, .. inputs[place..]], [.. degrees[..place], by, .. degrees[place..]]);
    }
}
