using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>
/// HTML written as an interpolated string. Every value in it is escaped unless it is markup itself, so forgetting is safe.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

    public static Markup Empty => new(0, 0);

    /// <summary>HTML from the reports, which escape their own text.</summary>
    public static Markup Trusted(string html)
    {
        var markup = Empty;
        markup.AppendLiteral(html);
        return markup;
    }

    public static Markup If(bool condition, Markup markup) => condition ? markup : Empty;

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> render) => Trusted(string.Concat(items.Select(render)));

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted(Markup markup) => html.Append(markup.html);

    public void AppendFormatted<T>(T value, string? format = null) =>
        html.Append(
            Html.Escape(value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : value?.ToString() ?? ""));

    public override string ToString() => html.ToString();
}
