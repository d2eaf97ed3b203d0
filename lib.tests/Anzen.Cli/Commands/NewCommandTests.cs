using Anzen.Cli.Projects;

namespace Anzen.Tests.Cli.Commands;

public sealed class NewCommandTests : IDisposable
{
    private readonly Workspace _user = new();

    public void Dispose() => _user.Dispose();

    [Fact]
    public async Task The_folder_gets_every_notebook_with_its_data_and_docs_and_keeps_the_users_files()
    {
        _user.Write("mine/notebooks/00-tour.dib", "my edits");

        var run = await _user.AnzenAsync("new", "mine");

        run.AssertCode(0);
        Assert.Contains("Kept your notebooks/00-tour.dib", run.Output);
        Assert.Equal("my edits", _user.Read("mine/notebooks/00-tour.dib"));
        var wanted = new[] { ("notebooks", "*.dib"), ("data", "*.csv"), ("docs", "*.md") }
            .SelectMany(kind =>
                Directory.GetFiles(Repository.PathOf(kind.Item1), kind.Item2, SearchOption.AllDirectories)
            )
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Where(file => Path.GetFileName(file) != "00-tour.dib");
        Assert.All(wanted, file =>
            Assert.Equal(File.ReadAllBytes(Repository.PathOf(file)), File.ReadAllBytes(_user.PathOf("mine/" + file)))
        );
        Assert.Contains("Added 0 files", (await _user.AnzenAsync("new", "mine")).Output);
    }

    [Fact]
    public async Task A_students_folder_has_no_master()
    {
        (await _user.AnzenAsync("new", "theirs", "--student")).AssertCode(0);

        string[] notebooks = Directory.GetFiles(_user.PathOf("theirs"), "*.dib", SearchOption.AllDirectories);
        Assert.NotEmpty(notebooks);
        Assert.All(notebooks, path => Assert.DoesNotContain("SOLUTION", File.ReadAllText(path)));
    }

    [Fact]
    public void The_tool_gives_the_libraries_that_the_build_gives() =>
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("notebooks/.lib")).Select(Path.GetFileName).Order(),
            LibraryFolder.Files.Order()
        );

    [Fact]
    public async Task A_file_in_the_way_is_reported_before_anything_is_written()
    {
        string obstacle = _user.Write("mine/notebooks", "");

        var run = await _user.AnzenAsync("new", "mine");

        run.AssertCode(2);
        Assert.Contains(obstacle + " is a file", run.Errors);
        Assert.Equal([obstacle], Directory.GetFileSystemEntries(_user.PathOf("mine")));
    }

    [Fact]
    public async Task A_run_refreshes_the_libraries_that_another_version_left()
    {
        (await _user.AnzenAsync("new", "mine")).AssertCode(0);
        _user.Write("mine/notebooks/.lib/Anzen.dll", "an older build");
        _user.Write(
            "mine/notebooks/studies/a.dib",
            "#load \"../setup.csx\"\n#!csharp\nDistribution.Normal(mean: 1, sd: 1).Mean"
        );

        var run = await _user.AnzenAsync("run", "mine/notebooks/studies/a.dib");

        run.AssertCode(0);
        Assert.Contains("Refreshed the libraries", run.Output);
    }

    [Fact]
    public async Task Another_versions_build_is_explained_and_missing_libraries_are_restored()
    {
        File.Copy(
            _user.PathOf("notebooks/.lib/Deedle.dll"),
            _user.PathOf("notebooks/.lib/Anzen.Notebooks.dll"),
            overwrite: true
        );
        _user.Notebook("a", Workspace.SetupLine);

        var run = await _user.AnzenAsync("run", "notebooks");

        run.AssertCode(2);
        Assert.Matches("holds Anzen .* Delete that folder", run.Errors);
        Directory.Delete(_user.PathOf("notebooks/.lib"), recursive: true);
        (await _user.AnzenAsync("run", "notebooks")).AssertCode(0);
    }
}
