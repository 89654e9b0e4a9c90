using System.Text;
using OtGof.Tables;
using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

public class EncodingTests
{
    public static TheoryData<int, string> Foreign => new()
    {
        { 932, "身長" }, { 932, "データ" }, { 936, "体重" }, { 949, "몸무게" }, { 1251, "рост" }, { 1251, "вес" }, { 1253, "βάρος" },
        { 1250, "długość" }, { 850, "Höhe" }, { 850, "Hüfte" }, { 10000, "Größe" }, { 10000, "durée" },
    };

    [Theory]
    [InlineData("Größe €")]
    [InlineData("température (°C)")]
    [InlineData("µg/m³")]
    [InlineData("Ação é útil")]
    [InlineData("“Höhe”–Maß")]
    [InlineData("Þórðarson’s")]
    [InlineData("HÖHE ±½")]
    public void Western_text_is_read_as_Windows_1252(string name) =>
        Assert.Equal($"name = \"{name}\"", UserText.Decode(Bytes(1252, $"name = \"{name}\"")));

    [Theory]
    [MemberData(nameof(Foreign))]
    public void A_study_in_another_encoding_is_refused_at_the_first_line_that_matters(int codePage, string name)
    {
        string message = Refusal(() => UserText.Decode(Bytes(codePage, $"p = 2 # {name}\nname = \"#{name}\"\n"), "study.toml"));

        Assert.StartsWith("study.toml, line 2:", message);
        Assert.Contains("encoding", message);
    }

    [Theory]
    [MemberData(nameof(Foreign))]
    public void A_table_in_another_encoding_keeps_its_numbers_and_shows_no_garbled_name(int codePage, string name)
    {
        var data = TableReader.Read(Bytes(codePage, $"x,{name}\n1.5,2\n3,4.5\n"), "file", new()).Data();

        Assert.Equal(["x", "2"], data.Columns);
        Assert.Equal([2, 4.5], data.Column(1));
        Assert.Contains("encoding", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Labels_in_another_encoding_matter_only_as_groups()
    {
        var table = TableReader.Read(Bytes(1251, "site,x\nМосква,1.5\nКазань,3\n"), "file", new());

        Assert.Empty(table.Data().Warnings);
        Assert.Contains("encoding", Refusal(() => GroupedData.Of(new(table, []), "site")));
    }

    [Fact]
    public void One_stray_byte_does_not_turn_UTF_8_into_Windows_1252() =>
        Assert.Contains("encoding", Refusal(() => UserText.Decode((byte[])[.. "name = \"Größe\" # "u8, 0xE9])));

    private static byte[] Bytes(int codePage, string text) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);
}
