using System.Runtime.InteropServices;
using OtGof.Tables.Formats;

namespace OtGof.Tables;

internal enum EntryKind : byte
{
    Empty,

    /// <summary>NA and its like.</summary>
    Missing,

    Word,

    /// <summary>In a damaged part of the file.</summary>
    Unreadable,

    /// <summary>A number that says nothing about the decimal mark.</summary>
    Plain,

    DecimalPoint,

    DecimalComma,

    /// <summary>1.234, where the point may also separate thousands.</summary>
    AmbiguousPoint,

    /// <summary>1,234, where the comma may also separate thousands.</summary>
    AmbiguousComma,
}

/// <summary>One cell of a table, in nine bytes. An ambiguous number is held as if its mark were decimal.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Entry
{
    /// <summary>The symbols that may stand beside a number. Half a byte has room for fifteen.</summary>
    public const string Symbols = "%$€£¥₹₩₽₺₪₴₫₦₱฿";
    private readonly byte kindAndSymbol;

    public Entry(EntryKind kind, double value = 0, char? symbol = null)
    {
        int place = symbol is null ? 0 : Symbols.IndexOf(symbol.Value, StringComparison.Ordinal) + 1;
        kindAndSymbol = (byte)((int)kind | (place << 4));
        Value = value;
    }

    public EntryKind Kind => (EntryKind)(kindAndSymbol & 15);

    public double Value { get; }

    /// <summary>The percent or currency sign that the number was written with.</summary>
    public char? Symbol => kindAndSymbol < 16 ? null : Symbols[(kindAndSymbol >> 4) - 1];

    public bool IsEmpty => Kind == EntryKind.Empty;

    public bool IsNumber => Kind >= EntryKind.Plain;

    public bool IsWord => Kind == EntryKind.Word;

    public bool IsAmbiguous => Kind is EntryKind.AmbiguousPoint or EntryKind.AmbiguousComma;

    public bool IsInteger => Kind is EntryKind.Plain or EntryKind.DecimalPoint && double.IsInteger(Value);

    /// <summary>Takes text, a double, null, or anything else that a typed format holds, such as a date.</summary>
    public static Entry Of(object? field) => field switch
    {
        null => default,
        string text => NumberText.Parse(text),
        double.NaN => new(EntryKind.Missing),
        double number => new(EntryKind.Plain, number),
        UnreadableCell => new(EntryKind.Unreadable),
        _ => new(EntryKind.Word),
    };

    public double ValueWith(DecimalMark mark)
    {
        bool separatesThousands = Kind == (mark == DecimalMark.Point ? EntryKind.AmbiguousComma : EntryKind.AmbiguousPoint);
        return separatesThousands ? Math.Round(1000 * Value, Symbol == '%' ? 2 : 0) : Value;
    }
}
