using System.Text.Json.Nodes;
using Anzen.Tests.Cli.Jupyter;

namespace Anzen.Tests.Cli.Commands;

public sealed class KernelCommandTests : IDisposable
{
    private readonly Workspace _user = new();

    public KernelCommandTests() => JupyterHome.Isolate(_user);

    public void Dispose() => _user.Dispose();

    [Fact]
    public async Task Force_keeps_the_other_kernels_file_and_registers_a_private_one()
    {
        _user.Write(JupyterHome.Spec, "theirs");

        await JupyterHome.RegisterKernelAsync(_user);
        (await _user.AnzenAsync("kernel")).AssertCode(0);

        Assert.Equal("theirs", _user.Read(JupyterHome.Spec + ".old-1"));
        Assert.False(File.Exists(_user.PathOf(JupyterHome.Spec + ".old-2")));
        var spec = JsonNode.Parse(_user.Read(JupyterHome.Spec))!;
        Assert.Contains("--http-local-only", spec["argv"]!.AsArray().GetValues<string>());
        Assert.StartsWith(_user.Root, (string?)spec["argv"]![1]);
        Assert.Equal("1", (string?)spec["env"]!["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"]);
    }

    [Theory]
    [InlineData(JupyterHome.Spec, "--force")]
    [InlineData("first/kernels/.net-csharp/kernel.json", "JUPYTER_PATH")]
    [InlineData("venv/share/jupyter/kernels/.net-csharp/kernel.json", "--force")]
    public async Task Another_kernel_of_that_name_is_left_alone(string file, string cure)
    {
        _user.Settings.AddRange([("JUPYTER_PATH", _user.PathOf("first")), ("VIRTUAL_ENV", _user.PathOf("venv"))]);
        string path = _user.Write(file, "theirs");

        var run = await _user.AnzenAsync("kernel", "--source", "notebooks");

        run.AssertCode(2);
        Assert.Contains(path, run.Errors);
        Assert.Contains(cure, run.Errors);
        Assert.Equal("theirs", _user.Read(file));
    }

    [Fact]
    public async Task A_failed_install_registers_nothing()
    {
        var run = await _user.AnzenAsync("kernel", "--force", "--source", "notebooks");

        run.AssertCode(2);
        Assert.Contains("Cannot install microsoft.dotnet-interactive", run.Errors);
        Assert.Empty(Directory.GetFiles(_user.PathOf("jupyter"), "*", SearchOption.AllDirectories));
    }
}
