using System.Text;
using OtGof.Tables;

namespace OtGof.Tests.Tables;

internal static class Reading
{
    public static Table TableOf(string text, TableOptions? options = null) =>
        TableReader.Read(Encoding.UTF8.GetBytes(text), "file", options ?? new());

    public static Table Reported(string name, TableOptions? options = null) =>
        TableReader.Read(File.ReadAllBytes(Repository.PathOf($"tests/Tables.Tests/Fixtures/Reported/{name}")), name, options ?? new());

    public static DataSet Data(this Table table, params string[] columns) => DataSet.Of(new Selection(table, columns));

    public static double[] Column(this DataSet data, int column) =>
        [.. Enumerable.Range(0, data.Sample.Rows).Select(row => data.Sample[row, column])];

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;
}
