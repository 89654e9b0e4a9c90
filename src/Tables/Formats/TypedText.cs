namespace OtGof.Tables.Formats;

/// <summary>A value whose type says that it is no number, even if it is made of digits: a date, or the level of a factor.</summary>
internal sealed record TypedText(string Text)
{
    public override string ToString() => Text;
}
