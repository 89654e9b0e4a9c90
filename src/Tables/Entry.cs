using System.Runtime.InteropServices;

namespace OtGof.Tables;

internal enum EntryKind : byte
{
    Empty,

    /// <summary>NA and its like.</summary>
    Missing,

    Word,

    /// <summary>A number that says nothing about the decimal mark.</summary>
    Plain,

    DecimalPoint,

    DecimalComma,

    /// <summary>1.234, where the point may also separate thousands.</summary>
    AmbiguousPoint,

    /// <summary>1,234, where the comma may also separate thousands.</summary>
    AmbiguousComma,
}

/// <summary>One cell of a table. An ambiguous number is held as if its mark were decimal.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Entry(EntryKind Kind, double Value = 0)
{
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
        _ => new(EntryKind.Word),
    };

    public double ValueWith(DecimalMark mark) =>
        Kind == (mark == DecimalMark.Point ? EntryKind.AmbiguousComma : EntryKind.AmbiguousPoint) ? Math.Round(1000 * Value) : Value;
}
