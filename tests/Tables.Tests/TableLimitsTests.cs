using System.IO.Compression;
using System.Text;
using OtGof.Tables;

namespace OtGof.Tests.Tables;

public class TableLimitsTests
{
    [Theory]
    [InlineData("1\n", TableLimits.MaxRows + 2000, "limit of 5,000,000 rows")]
    [InlineData("1,", TableLimits.MaxColumns + 1, "limit of 20,000 columns")]
    [InlineData("1", TableLimits.MaxLineBytes + 1, "limit of 4 MiB")]
    public void Text_past_a_limit_is_refused(string piece, int count, string message) =>
        Assert.Contains(message, Refusal(Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, piece, count).ToString())));

    [Fact]
    public void A_stream_is_refused_as_soon_as_it_passes_the_limit()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(new byte[(1 << 20) + 1]);
        }

        GZipStream Unpacking() => new(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        Assert.Equal((1 << 20) + 1, UserFile.Read(Unpacking(), "It", 2 << 20).Count);
        Assert.Equal(
            "It is larger than the limit of 1 MiB.",
            Assert.Throws<InputException>(() => UserFile.Read(Unpacking(), "It", 1 << 20)).Message);
    }

    [Fact]
    public void A_workbook_is_refused_by_the_size_that_it_declares()
    {
        byte[] bytes = File.ReadAllBytes(Repository.PathOf("tests/EndToEnd.Tests/Fixtures/Tables/workbook.xlsx"));
        const int UnpackedSizeOffset = 24;
        BitConverter.GetBytes(TableLimits.MaxBytes).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + UnpackedSizeOffset);
        Assert.Contains("unpacks to more than the limit of 512 MiB", Refusal(bytes));
    }

    [Fact]
    public void Rows_and_columns_within_their_limits_may_still_make_too_many_cells() =>
        Assert.Contains("50,000,000 cells", Assert.Throws<InputException>(() => TableLimits.CheckSize(1_000_000, 51)).Message);

    private static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => TableReader.Read(bytes, "file", new())).Message;
}
