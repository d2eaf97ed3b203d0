namespace Anzen.Cli;

/// <summary>What the command tells its caller.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>A notebook stopped early, or a verdict is "failed".</summary>
    public const int Failure = 1;

    /// <summary>The request cannot be carried out as typed.</summary>
    public const int Usage = 2;

    public const int Interrupted = 130;
}
