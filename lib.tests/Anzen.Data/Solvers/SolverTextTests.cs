using System.Globalization;
using System.Text;
using Anzen.Data;
using Anzen.Data.Solvers;
using Anzen.Tests.Cli;

namespace Anzen.Tests.Data.Solvers;

public sealed class SolverTextTests
{
    [Theory]
    [InlineData("{{x}}", 0.1, "0.1")]
    [InlineData("{{x}}", 100000, "100000.0")]
    [InlineData("{{x}}", 1e-7, "1.0E-07")]
    [InlineData("{{x:8}}", 2.5, "     2.5")]
    [InlineData("{{x:8}}", 1.0 / 3, "0.333333")]
    [InlineData("{{x:8}}", 210_123_456_789.5, "2.101E11")]
    [InlineData("{{x:10}}", -1.23456789e-5, "-1.2346E-5")]
    [InlineData("{{x:22}}", 4.586350363998614E-05, " 4.586350363998614E-05")]
    public void A_number_has_a_point_and_fits_its_field(string template, double value, string text) =>
        Assert.Equal([text], Filled("input.txt", template, [value]));

    [Fact]
    public void A_field_that_is_too_narrow_is_refused() =>
        Assert.Throws<DataFileException>(() => Filled("input.txt", "{{x:6}}", [-1.23456789e-5]));

    [Theory]
    [InlineData("input.txt", "{{x}}", 1)]
    [InlineData("input.txt", "-{{x}}", -1)]
    [InlineData("deck.inp", "{{x:25}}", 1)]
    public void No_number_is_longer_than_CalculiX_reads(string name, string template, int sign)
    {
        var random = new Random(1);
        double Draw(int power) => Math.Pow(10, power * random.NextDouble()) * (sign < 0 ? 1 : Math.Sign(power));
        double[] values = [.. Enumerable.Range(-300, 601).Select(Draw)];

        foreach (var (value, text) in values.Zip(Filled(name, template, values)))
        {
            Assert.InRange(text.Trim().Length, 3, 20);
            Assert.Equal(sign * value, double.Parse(text, CultureInfo.InvariantCulture), 1e-12 * Math.Abs(value));
        }
    }

    [Theory]
    [InlineData("step 1 u = 0.5\nstep 2 u = 0.75\n", "u =", 1, 0.75)]
    [InlineData("S11 S22\n 7 1.5D+02-2.5D-01", null, 3, -0.25)]
    [InlineData("0.12345-100", null, 1, 0.12345e-100)]
    [InlineData("**** results ****\n1 2 3.5", "results ****", -1, 3.5)]
    [InlineData("*******\nnode,u\n12,0.5", null, 2, 0.5)]
    [InlineData("u 4.25-3", null, 1, 0.00425)]
    [InlineData("-4.25+3 1.-2", null, 2, 0.01)]
    [InlineData("1.5-2.5", null, 2, -2.5)]
    [InlineData("1.5-2E-3", null, 2, -0.002)]
    [InlineData("u = −0.0348", null, 1, -0.0348)]
    [InlineData("u = –3.48e−2", null, 1, -0.0348)]
    [InlineData("u = 12.5mm.", null, 1, 12.5)]
    [InlineData("u = 12.5deg", null, 1, 12.5)]
    [InlineData("The deflection is 0.25.", null, 1, 0.25)]
    [InlineData("<u>0.25</u>", null, 1, 0.25)]
    [InlineData("{\"u\":0.25,\"v\":1}\r\n", "u", 1, 0.25)]
    [InlineData("set APEX and time 0.1E+01\n\n  2 0.0 -3.3E-03", "and time", 4, -0.0033)]
    public void A_result_is_read_as_solvers_print_it(string output, string? after, int position, double value) =>
        Assert.Equal((value, null), new ResultRule(null, after, position).Read(output));

    [Theory]
    [InlineData("u = NaN 3.0", "printed NaN")]
    [InlineData("u = ******** 3.0", "printed ********")]
    [InlineData("u = 0,75", "comma")]
    [InlineData("v = 1", "does not say")]
    [InlineData("u =", "only 0 numbers")]
    [InlineData("u = 3.48e-", "part of a number")]
    [InlineData("u = 3.48E\n", "part of a number")]
    [InlineData("u = 4.25-\r\n", "part of a number")]
    [InlineData("u = 1.#QNAN", "part of a number")]
    [InlineData("u = -1.#IND00", "part of a number")]
    [InlineData("u = 3.48 × 10^-2", "part of a number")]
    [InlineData("u = 3.48*10**-2", "part of a number")]
    [InlineData("u = 1.5Q-3", "part of a number")]
    [InlineData("u = 0x1.8p-3", "part of a number")]
    [InlineData("u = 1.234.567", "part of a number")]
    [InlineData("u = 3/4", "part of a number")]
    [InlineData("u = 1'250.5", "part of a number")]
    [InlineData("u = <1e-5", "part of a number")]
    [InlineData("u = 3.4\0\0\0", "part of a number")]
    [InlineData("u = \uFFFD0.5", "part of a number")]
    [InlineData("u = -nan(ind) 3.0", "printed nan")]
    [InlineData("u = ∞ 3.0", "printed ∞")]
    public void What_is_no_result_is_not_taken_for_one(string output, string reason)
    {
        var error = Assert.Throws<FormatException>(() => new ResultRule(After: "u =").Read(output));
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("u =\nelapsed 12.5 s")]
    [InlineData("u = n/a, elapsed 12.5 s")]
    [InlineData("u = None\r\ntime: 12.5")]
    public void A_number_with_a_label_of_its_own_gets_a_caution(string output) =>
        Assert.Equal("solver.other-label", new ResultRule(After: "u =").Read(output).Caution?.Code);

    private static string[] Filled(string name, string text, double[] values)
    {
        using var workspace = new Workspace();
        File.WriteAllText(workspace.PathOf(name), text);
        var template = new InputTemplate(workspace.PathOf(name));
        return Array.ConvertAll(values, x =>
            Encoding.UTF8.GetString(template.Fill(new Dictionary<string, double> { ["x"] = x }))
        );
    }
}
