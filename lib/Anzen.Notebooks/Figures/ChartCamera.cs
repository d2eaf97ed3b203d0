using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anzen.Notebooks.Hosting;

namespace Anzen.Notebooks.Figures;

/// <summary>A chart as SVG and as one PNG for each zoom that was asked for, or why it could not be drawn.</summary>
internal sealed record Picture(string? Svg, byte[][]? Pngs, string? Error);

/// <summary>
/// A browser that stays open and turns charts into pictures, in turn. It is handed each as a file and answers in its
/// log, so it opens no port that another user of the machine could reach.
/// </summary>
internal sealed partial class ChartCamera : IDisposable
{
    /// <summary>In CSS pixels. Printed 170 mm wide, the theme's text is about 8 pt.</summary>
    public const int Width = 760;

    private const int DefaultHeight = 450;

    private readonly ScratchFolder _scratch;
    private readonly Process? _browser;
    private readonly ConcurrentQueue<TaskCompletionSource<Picture>> _waiting = [];
    private readonly Lock _gate = new();
    private string? _failure;
    private int _jobs;

    /// <summary>
    /// Starts the browser. Its files are not in the temporary folder, which one installed as a snap cannot read.
    /// </summary>
    public ChartCamera(Chromium browser, string folder)
    {
        _scratch = new(folder);
        using var script = new StreamReader(typeof(ChartCamera).Assembly.GetManifestResourceStream("figures.js")!);
        File.WriteAllText(_scratch.PathOf("figures.js"), script.ReadToEnd());
        File.WriteAllText(_scratch.PathOf("plotly.js"), Html.PlotlySource());
        File.WriteAllText(
            _scratch.PathOf("page.html"),
            """<!DOCTYPE html><meta charset="utf-8"><body><script src="plotly.js"></script><script src="figures.js"></script>"""
        );
        try
        {
            _browser = browser.Open(_scratch.PathOf("page.html"), _scratch.PathOf("profile"));
            _browser.BeginOutputReadLine();
            new Thread(() => ReadLog(browser.Program, _browser.StandardError)) { IsBackground = true }.Start();
        }
        catch (IOException error)
        {
            _failure = error.Message;
        }
    }

    /// <summary>The size that a figure asks for, in CSS pixels.</summary>
    public static (int Width, int Height) SizeOf(JsonNode figure) =>
        ((int?)figure["layout"]?["width"] ?? Width, (int?)figure["layout"]?["height"] ?? DefaultHeight);

    /// <summary>Draws plotly.js's JSON at a size in CSS pixels.</summary>
    public Task<Picture> TakeAsync(JsonNode figure, (int Width, int Height) size, params double[] zooms)
    {
        string job = JsonSerializer.Serialize(
            new
            {
                figure,
                width = size.Width,
                height = size.Height,
                zooms,
            }
        );
        lock (_gate)
        {
            if (_failure is not null)
                return Task.FromResult(new Picture(null, null, _failure));
            var answer = new TaskCompletionSource<Picture>(TaskCreationOptions.RunContinuationsAsynchronously);
            _waiting.Enqueue(answer);
            Disk.Write(_scratch.PathOf($"job-{++_jobs}.js"), $"window.job = {job};");
            return answer.Task;
        }
    }

    /// <summary>Gives up on every picture that is still to come.</summary>
    public void Abandon(string reason)
    {
        lock (_gate)
        {
            _failure ??= reason;
            while (_waiting.TryDequeue(out var answer))
                answer.SetResult(new(null, null, _failure));
        }
    }

    public void Dispose()
    {
        _browser?.Kill(entireProcessTree: true);
        _browser?.WaitForExit(TimeSpan.FromSeconds(5));
        _scratch.Dispose();
    }

    private void ReadLog(string program, StreamReader log)
    {
        var parts = new StringBuilder();
        string lastWords = "";
        while (log.ReadLine() is { } line)
        {
            if (Part().Match(line) is { Success: true } part)
            {
                parts.Append(part.Groups[1].ValueSpan);
            }
            else if (line.Contains("\"anzen-drawn\"", StringComparison.Ordinal) && _waiting.TryDequeue(out var answer))
            {
                answer.SetResult(Decode(parts.ToString()));
                parts.Clear();
            }
            else if (line.Trim().Length > 0)
            {
                lastWords = line[..Math.Min(line.Length, 300)];
            }
        }
        Abandon($"{program} ended without drawing. {lastWords}".Trim());
    }

    private static Picture Decode(string base64)
    {
        try
        {
            return JsonSerializer.Deserialize<Picture>(Convert.FromBase64String(base64))!;
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return new(null, null, "The browser's answer was garbled.");
        }
    }

    [GeneratedRegex("anzen-part:([^\"]*)")]
    private static partial Regex Part();
}
