namespace Anzen.Data.Solvers;

/// <summary>The texts that the user has named, as in <see cref="ExternalSolver"/>.</summary>
internal sealed record TextChecks(string[] MustSay, string[] MustNotSay, string[] MaySay)
{
    public static TextChecks None { get; } = new([], [], []);

    /// <summary>Whether every run that passed these checks would pass the others too.</summary>
    public bool Imply(TextChecks others) =>
        others.MustSay.All(MustSay.Contains)
        && others.MustNotSay.All(MustNotSay.Contains)
        && MaySay.All(others.MaySay.Contains);

    public bool Allow(string message) => HoldsAny(message, MaySay);

    public bool Forbid(string message) => HoldsAny(message, MustNotSay);

    private static bool HoldsAny(string message, string[] texts) =>
        texts.Any(text => message.Contains(text, StringComparison.Ordinal));
}
