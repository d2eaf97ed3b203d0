using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

public sealed class TestFileTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("core,strength (MPa)\n1,38.2\n2,41.5\n3,>45\n", 0)]
    [InlineData("供試体;直径;圧縮強度;破壊\n1;100;38,2;はい\n2;101;41,5;はい\n3;99;45;いいえ\n", 0)]
    [InlineData("load,censored\n38.2,0\n41.5,0\n45,1\n", 0)]
    [InlineData("cycles,cens\n38.2,1\n41.5,1\n45,0\n", 1)]
    [InlineData("age,y,failed\n28,38.2,1\n28,41.5,1\n28,45,0\n", 0)]
    public void Results_and_survivors_are_found_and_each_guess_warns(string text, int guesses)
    {
        var file = TestFile.Read(_files.Text(text));

        Assert.Equal([38.2, 41.5], file.Results.Values);
        Assert.Equal([45], file.Results.Survivors);
        Assert.Equal(guesses, file.Warnings.Count);
    }

    [Fact]
    public void Groups_that_differ_are_pointed_out_and_one_can_be_kept()
    {
        string path = _files.Text("strength,floor,flag\n20,1,a\n21,1,a\n22,1,a\n30,2,a\n31,2,a\n32,2,b\n");
        var file = TestFile.Read(path, survivors: "flag=b");

        Assert.Contains("'floor'", Assert.Single(file.Warnings), StringComparison.Ordinal);
        Assert.Equal([30, 31], TestFile.Read(path, only: "floor=2.0", survivors: "flag=b").Results.Values);
        Refused(() => TestFile.Read(path, only: "floor=3"), "floor=3", "'2'");
        Refused(() => TestFile.Read(_files.Text("strength\n20\nabout 21\n")), "row 3");
    }

    [Fact]
    public void A_table_of_variables_names_every_law()
    {
        string Beside(string text) => Path.GetFileName(_files.Text(text));
        string path = _files.Text(
            $"""
            name,distribution,mean,sd,lower,upper,mode,dof,least of,file
            half,normal,0,1,0,,,,,
            peak,triangular,,,0,6,3,,,
            t,student,7,2,,,,5,,
            link,exponential,8,,,,,,4,
            steps,table,,,,,,,,{Beside("value,probability\n0,0\n2,0.5\n10,1\n")}
            seen,sample,,,,,,,,{Beside("strength\n1\n3\n9\n")}
            either,mixture,,,,,,,,{Beside("weight,distribution,mean,sd\n1,normal,4,1\n3,constant,8,\n")}
            """
        );
        double[] means = [Math.Sqrt(2 / Math.PI), 3, 7, 2, 3.5, 4, 7];

        var variables = VariableList.Read(path).Variables;

        Assert.All(variables.Zip(means), pair => Near.Relative(pair.Second, pair.First.Distribution.Mean, 1e-8));
        Near.Relative(2, variables[2].Distribution.Sd, 1e-12);
    }
}
