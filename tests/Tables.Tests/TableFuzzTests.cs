using System.Globalization;
using System.Text;
using OtGof.Randomness;
using OtGof.Tables;

namespace OtGof.Tests.Tables;

/// <summary>Seeded fuzzing. OTGOF_FUZZ multiplies the number of cases.</summary>
public class TableFuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("OTGOF_FUZZ") ?? "1", CultureInfo.InvariantCulture);
    private static readonly string[] Fragments =
        [",", ";", "\t", " ", "|", "\"", "\n", "\r", "\n\n", "#", "# ", ".", "-", "---", "0", "1", "1,234", "1e999",
        "NA", "x", "\0", "−", "sep=;\n"];

    [Fact]
    public async Task A_damaged_file_is_read_or_refused_and_never_hangs()
    {
        var random = RandomStream.FromSeed(1);
        string[] paths = [.. Directory.GetFiles(Repository.PathOf("tests/EndToEnd.Tests/Fixtures/Tables")).Order(StringComparer.Ordinal)];
        byte[][] files = [.. paths.Select(File.ReadAllBytes), []];
        int refused = 0, cases = 3000 * Rounds;
        for (int i = 0; i < cases; i++)
        {
            byte[] bytes = Damaged(files[i % files.Length], random);
            var options = i % 3 > 0 ? new TableOptions()
                : new() { Header = i % 2 == 0, Skip = random.NextIndex(3), Decimal = DecimalMark.Comma };
            var error = await Xunit.Record.ExceptionAsync(() => Task.Run(() => Read(bytes, options)).WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.True(error is null or InputException, $"Case {i}: {error}\nIn Base64: {Convert.ToBase64String(bytes)}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, cases / 10, cases - cases / 10);
    }

    [Fact]
    public async Task A_Parquet_footer_that_runs_past_the_end_is_refused()
    {
        byte[] bytes = File.ReadAllBytes(Repository.PathOf("tests/Tables.Tests/Fixtures/damaged-footer.parquet"));
        var error = await Assert.ThrowsAsync<InputException>(() => Task.Run(() => Read(bytes, new())).WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Contains("cannot be read as Parquet", error.Message);
    }

    [Fact]
    public void A_table_in_any_mix_of_styles_gives_back_its_numbers()
    {
        var random = RandomStream.FromSeed(2);
        T Any<T>(params T[] choices) => choices[random.NextIndex(choices.Length)];
        for (int i = 0; i < 2000 * Rounds; i++)
        {
            (int n, int p, string separator) = (Any(5, 12, 40), Any(1, 2, 3, 6), Any(",", ", ", ";", "\t", " ", "   ", "|"));
            (string mark, string quote, bool header) = (separator[0] == ',' ? "." : Any(".", ","), Any("", "\""), Any(true, true, false));
            string label = Any("", "", "site", separator[0] == ' ' && quote == "" ? "north_7" : "Plot 7 north");
            header |= p == 1 && mark == ",";
            double[][] rows = [.. Enumerable.Range(0, n)
                .Select(_ => new double[p].Select(_ => Math.Round(50 * random.NextNormal(), Any(1, 2))).ToArray())];
            string Line(string first, IEnumerable<string> fields) =>
                string.Join(separator, label == "" ? fields : fields.Prepend(quote + first + quote)) + Any("\n", "\r\n");
            string text = (header ? Any("", "# made on 3 May\n", "A survey of plots\n\n")
                + Line("name", rows[0].Select((_, j) => $"{quote}v{j}{quote}")) : "")
                + string.Concat(rows.Select(row => Line(label, row.Select(
                    x => x.ToString(CultureInfo.InvariantCulture).Replace(".", mark)))));

            // A first row such as 0 or 7,8 may be a header, so it takes the option that the warning about it names.
            var options = new TableOptions { Header = !header && Array.TrueForAll(rows[0], double.IsInteger) ? false : null };
            double[] read = [];
            var error = Xunit.Record.Exception(() => read = Read(Encoding.UTF8.GetBytes(text), options).Sample.Values.ToArray());
            Assert.True(read.SequenceEqual(rows.SelectMany(row => row)), $"Case {i}: {error?.Message}\n{text}");
        }
    }

    private static DataSet Read(byte[] bytes, TableOptions options) =>
        DataSet.Of(new Selection(TableReader.Read(bytes, "file", options), []));

    private static byte[] Damaged(byte[] file, RandomStream random)
    {
        var bytes = new List<byte>(file);
        for (int changes = 1 + random.NextIndex(file is [] ? 40 : 4); changes > 0; changes--)
        {
            int at = random.NextIndex(bytes.Count + 1), rest = bytes.Count - at;
            switch (rest == 0 || file is [] ? 0 : random.NextIndex(4))
            {
                case 0:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Fragments[random.NextIndex(Fragments.Length)]));
                    break;
                case 1:
                    bytes.RemoveRange(at, random.NextIndex(Math.Min(rest, 30)));
                    break;
                default:
                    bytes[at] = (byte)random.NextIndex(256);
                    break;
            }
        }

        return [.. bytes];
    }
}
