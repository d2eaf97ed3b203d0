namespace Anzen.Cli;

/// <summary>A mistake in the request, whose message is all that the user needs.</summary>
internal sealed class UsageException(string message) : Exception(message);
