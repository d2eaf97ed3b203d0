using System.Diagnostics;
using System.Globalization;
using Anzen.Cli.Documents;
using Anzen.Cli.Packages;
using Anzen.Notebooks.Display;
using Anzen.Notebooks.Hosting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Anzen.Cli.Execution;

/// <summary>A .NET Interactive kernel for C#, with its events turned into cell outputs.</summary>
internal sealed class KernelHost : IDisposable
{
    private readonly CompositeKernel _kernel;
    private readonly ScriptKernel _csharp;
    private readonly CellSources _sources = new();
    private readonly PackageLoader _packages;
    private readonly bool _isGrading;
    private readonly Action<CellOutput> _show;
    private readonly HashSet<string> _errors = [];

    /// <summary>While grading, no package is fetched, and a cell runs even if one of its directives cannot.</summary>
    public KernelHost(Action<CellOutput> show, bool isGrading)
    {
        (_show, _isGrading) = (show, isGrading);
        _csharp = new(isGrading);
        _packages = new(mayFetch: !isGrading);
        _csharp.RegisterCommandHandler<RunAgain>((_, _) => _csharp.State!.Script.RunAsync());
        _kernel = new CompositeKernel().UseImportMagicCommand();
        _kernel.Add(_csharp, ["c#", "C#"]);
        _kernel.DefaultKernelName = _csharp.Name;

        // A command's own result omits failures inside #!import, so watch everything.
        _kernel.RegisterForDisposal(_kernel.KernelEvents.Subscribe(Observe));
    }

    /// <summary>Runs a cell, and says whether it succeeded.</summary>
    public async Task<bool> RunAsync(Cell cell)
    {
        _errors.Clear();
        if (cell.Language != Cell.CSharp)
        {
            Fail(
                $"This cell is written in {cell.Language}, and anzen runs only C#. "
                    + "Rewrite it in C#, or make it a Markdown cell."
            );
            return false;
        }

        var (code, directives) = Directive.TakeFrom(cell.Source, IsHandledHere);
        foreach (var directive in directives)
            await HonourAsync(directive);
        if ((_errors.Count > 0 && !_isGrading) || string.IsNullOrWhiteSpace(code))
            return _errors.Count == 0;

        var watch = Stopwatch.StartNew();
        _csharp.SourceName = _sources.Add(cell);
        await _kernel.SendAsync(new SubmitCode(code));
        if (directives.Exists(directive => directive.Name == "#!time"))
            _show(CellOutput.Of(OutputKind.Display, $"Wall time: {watch.Elapsed.TotalMilliseconds:F0} ms"));
        return _errors.Count == 0;
    }

    /// <summary>
    /// Runs every cell so far once more, with fresh variables and without compiling, and says whether all succeeded.
    /// </summary>
    public async Task<bool> RunAgainAsync()
    {
        _errors.Clear();
        await _kernel.SendAsync(new RunAgain(_csharp.Name));
        return _errors.Count == 0;
    }

    /// <summary>The variables that hold a number. Of two declarations of one name, the later counts.</summary>
    public Dictionary<string, double> Numbers() =>
        (_csharp.State?.Variables ?? [])
            .GroupBy(variable => variable.Name, variable => variable.Value)
            .Where(values => values.Last() is double or float or decimal or int or long)
            .ToDictionary(
                values => values.Key,
                values => Convert.ToDouble(values.Last(), CultureInfo.InvariantCulture)
            );

    public void Dispose()
    {
        _kernel.Dispose();
        _csharp.Dispose();
    }

    private bool IsHandledHere(Directive directive)
    {
        if (directive.Name is "#load" or "#r" or "#!import" && !_isGrading)
            Provenance.NoteFile(directive.Argument);
        if (directive.Package is not null || directive.Name == "#!time")
            return true;
        return _isGrading && (directive.Name.StartsWith("#!", StringComparison.Ordinal) || directive.NamesMissingFile);
    }

    private async Task HonourAsync(Directive directive)
    {
        try
        {
            if (directive is { Name: "#i", Package: { } feed })
                _packages.AddFeed(feed);
            else if (directive.Package is { } package)
                _csharp.Reference(await _packages.LoadAsync(package));
            else if (directive.Name == "#!import")
                await _kernel.SendAsync(new SubmitCode(directive.Text));
            else if (directive.Name is not ("#!time" or "#!csharp" or "#!c#" or "#!C#"))
                throw new UsageException("It cannot be used here.");
        }
        catch (UsageException error)
        {
            Fail($"{directive.Text}: {error.Message}{(_isGrading ? " The rest of the cell was run." : "")}");
        }
    }

    private void Observe(KernelEvent happened)
    {
        switch (happened)
        {
            case CommandFailed failed:
                Fail(failed.Exception is { } thrown ? _sources.Describe(thrown, _csharp.SourceName) : failed.Message);
                break;
            case ErrorProduced error:
                Fail(error.Message);
                break;
            case DisplayEvent shown:
                _show(OutputOf(shown));
                break;
        }
    }

    private static CellOutput OutputOf(DisplayEvent shown)
    {
        var kind = shown switch
        {
            StandardOutputValueProduced => OutputKind.StandardOutput,
            StandardErrorValueProduced => OutputKind.StandardError,
            ReturnValueProduced => OutputKind.Result,
            _ => OutputKind.Display,
        };
        var data = shown.FormattedValues.DistinctBy(v => v.MimeType).ToDictionary(v => v.MimeType, v => v.Value);
        if (!data.ContainsKey(CellOutput.PlainText))
            data[CellOutput.PlainText] = PlainText.Instead(data);
        return new(kind, data, shown.ValueId);
    }

    private void Fail(string message)
    {
        if (_errors.Add(message))
            _show(CellOutput.Of(OutputKind.Error, message.Trim()));
    }

    private sealed class RunAgain(string kernel) : KernelCommand(kernel);
}
