using System.Text.RegularExpressions;

namespace Anzen.Data.Solvers;

/// <summary>What solvers, launchers and operating systems print when something is wrong.</summary>
internal static partial class SolverMessages
{
    private const RegexOptions Listed = RegexOptions.IgnorePatternWhitespace;
    private const int MostLines = 6;
    private const int LongestQuote = 300;

    /// <summary>
    /// The messages of a file. Each is a line with the indented or quoted lines that continue it, which is how CalculiX
    /// and Tcl name the card or the command at fault.
    /// </summary>
    public static IEnumerable<string> In(string path)
    {
        var lines = new List<string>();
        foreach (string line in File.ReadLines(path).Append(""))
        {
            string text = line.Trim();
            bool continues = text.Length > 0 && line is [' ', ' ', ..] or ['"', ..];
            if (lines.Count == MostLines || (lines.Count > 0 && !continues))
            {
                yield return string.Join(' ', lines);
                lines.Clear();
            }
            if (text.Length > 0)
                lines.Add(text);
        }
    }

    /// <summary>A message in quotation marks. A long one keeps its start and its end.</summary>
    public static string Quote(string message) =>
        message.Length > LongestQuote
            ? $"'{message[..(LongestQuote / 2)]}…{message[^(LongestQuote / 2)..]}'"
            : $"'{message}'";

    /// <summary>The disk lost what was written, so that even a run that looks complete may not be.</summary>
    [GeneratedRegex(
        "no space left on device|not enough space on the disk|disk quota exceeded|disk (?:is )?full"
            + "|input/output error|stale (?:NFS )?file handle",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex DiskFault();

    /// <summary>The machine, the queue or the launcher is why a run gave no result.</summary>
    [GeneratedRegex(
        """
            permission\ denied | access\ (?:is\ |to\ the\ path.*)denied | read-only\ file\ system | file\ too\ large
            | too\ many\ open\ files | (?:cannot|could\ not|unable\ to)\ (?:open|create)\ .*file
            | used\ by\ another\ process | \block\ ?file | \.lck\b | (?:file|database)\b.*\bis\ locked
            | resource\ (?:temporarily\ unavailable|busy) | text\ file\ busy
            | out\ of\ memory | oom.kill | bad_alloc | (?:cannot|could\ not|unable\ to|error)\ allocat
            | command\ not\ found | error\ while\ loading\ shared\ libraries
            | licen[cs]e\b.*\b(?:server|checkout|expired|unavailable|not\ available|error|denied|failed)
            | connection\ (?:refused|reset|timed\ out)
            | ^(?:srun|sbatch|salloc|slurmstepd):\ (?:error|fatal):(?!.*\btasks?\ [-0-9,]+:)  # not a task's own ending
            | ^srun:.*(?:revoked|force\ terminated|job\ step\ aborted)
            | ^(?:qsub|bsub|ssh|docker):\s | ^mpi(?:run|exec)\ was\ unable | not\ enough\ slots
            """,
        Listed | RegexOptions.IgnoreCase
    )]
    public static partial Regex MachineFault();

    /// <summary>Slurm has put the job in its queue.</summary>
    [GeneratedRegex("^(?:srun|salloc): .*(?:queued and waiting|temporarily disabled, retrying)")]
    public static partial Regex Queued();

    /// <summary>Slurm has taken the job out of its queue, and started it.</summary>
    [GeneratedRegex("^(?:srun|salloc): .*(?:has been allocated resources|Step created)")]
    public static partial Regex Dequeued();

    /// <summary>The solver did not understand a part of its input, and went on or ended without it.</summary>
    [GeneratedRegex(
        """
            # CalculiX
            ^\*WARNING.*(?:Card\ image:|does\ not\ exist|not\ +rec|no\ analysis\ option|no\ degrees\ of\ freedom)
            # Tcl
            | ^invalid\ command\ name | ^can't\ read\ ".*no\ such\ variable | ^wrong\ \#\ args
            # OpenSees
            | ^(?:WARNING|ERROR|\w+Recorder::).*(?:not\ known|not\ recogni[sz]ed|is\ unknown)
            | ^WARNING.*(?:unknown\ \w+\ type|No\ \w+\ type\ .*exists)
            """,
        Listed
    )]
    public static partial Regex Mistyped();

    /// <summary>The analysis found no equilibrium.</summary>
    [GeneratedRegex(
        """
            # CalculiX
            \*ERROR.*(?:too\ many\ cutbacks|increment\ size\ smaller|solution\ seems\ to\ diverge)
            # OpenSees
            | analyze\ failed,\ returned | Analysis::analyze\w*\(\)\ -\ .*failed
            """,
        Listed
    )]
    public static partial Regex Diverged();

    /// <summary>The solver gave up for another reason, which may or may not lie in the point.</summary>
    [GeneratedRegex(
        """
            # CalculiX
            (?:^|\s)\*ERROR\b
            # Tcl
            | \bwhile\ executing\ " | \(file\ ".*"\ line\ [0-9]+\)
            """,
        Listed
    )]
    public static partial Regex Error();

    /// <summary>A warning of CalculiX or OpenSees, unless it only names a default or opens another.</summary>
    [GeneratedRegex(@"^\*?WARNING\b(?!.*(?:default|no \w+ (?:yet )?specified|Card image cannot))")]
    public static partial Regex Warning();
}
