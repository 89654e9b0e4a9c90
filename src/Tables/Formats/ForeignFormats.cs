namespace OtGof.Tables.Formats;

/// <summary>Recognises formats that OtGof does not read, so that the refusal can name them and the way to test their data.</summary>
internal static class ForeignFormats
{
    public static void Refuse(ReadOnlySpan<byte> bytes, string path)
    {
        string file = $"\"{path.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        if (Recognise(bytes, file) is var (format, advice))
        {
            throw new InputException($"It is {format}, which OtGof does not read. {advice}");
        }
    }

    private static (string Format, string Advice)? Recognise(ReadOnlySpan<byte> bytes, string file) => bytes switch
    {
        [(byte)'X' or (byte)'B', (byte)'\n', 0 or 2 or 3, 0, 0, 0 or 2 or 3, ..] => ("an R object (.rds)", InR($"readRDS({file})")),
        [(byte)'R', (byte)'D', (byte)'X' or (byte)'A', (byte)'2' or (byte)'3', (byte)'\n', ..] =>
            ("an R workspace (.RData)", InR($"get(load({file})[1])")),
        _ when bytes.StartsWith("$FL2"u8) || bytes.StartsWith("$FL3"u8) => ("an SPSS file (.sav)", InR($"haven::read_sav({file})")),
        _ when bytes.StartsWith("<stata_dta>"u8) || bytes is [>= 102 and <= 115, 1 or 2, 1, ..] =>
            ("a Stata file (.dta)", $"{InR($"haven::read_dta({file})")}\n{InPython($"pandas.read_stata({file})")}"),
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60, ..] => ("a SAS file (.sas7bdat)", InR($"haven::read_sas({file})")),
        _ when bytes.StartsWith("HEADER RECORD*******LIB"u8) => ("a SAS transport file (.xpt)", InR($"haven::read_xpt({file})")),
        _ when bytes.StartsWith("ARROW1\0"u8) || bytes.StartsWith("FEA1\0"u8) =>
            ("an Arrow or Feather file", InPython($"pandas.read_feather({file})")),
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => ("a NumPy array (.npy)", InPython($"numpy.load({file})")),
        [0x80, >= 2 and <= 5, ..] => ("a Python pickle", InPython($"pandas.read_pickle({file})")),
        _ when bytes.StartsWith("MATLAB "u8) && bytes[7..] is [_, _, _, _, (byte)'M', (byte)'A', (byte)'T', (byte)'-', ..] =>
            ("a MATLAB file (.mat)", "Save the matrix as CSV, with writematrix."),
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ("an HDF5 file", "Save the table as CSV or Parquet."),
        _ when bytes.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", "Save the table as CSV or Parquet."),
        _ when bytes.StartsWith("PARE"u8) && bytes.EndsWith("PARE"u8) => ("encrypted Parquet", "Save a copy without encryption."),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => ("packed with xz", Unpack(file)),
        _ when bytes is [(byte)'B', (byte)'Z', (byte)'h', _, .. var rest] && rest.StartsWith("1AY&SY"u8) =>
            ("packed with bzip2", Unpack(file)),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("packed with Zstandard", "Unpack it first."),
        _ => null,
    };

    private static string InR(string data) => $"Test it with the package for R:\n  otgof::check({data})";

    private static string InPython(string data) => $"Test it with the package for Python:\n  otgof.check({data})";

    private static string Unpack(string file) => $"Unpack it first. Or is it an R object? {InR($"readRDS({file})")}";
}
