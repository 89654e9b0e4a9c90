using OtGof.Reports.Text;

namespace OtGof.Reports.Pages;

/// <summary>Panes of which the reader chooses one. Radio buttons and the stylesheet do it without a script, and print shows all.</summary>
internal static class Tabs
{
    /// <param name="name">Tells this choice from the others of its page.</param>
    /// <param name="panes">A single pane needs no choice.</param>
    public static Markup Of(string name, IReadOnlyList<(Phrase Label, Markup Body)> panes)
    {
        if (panes.Count <= 1)
        {
            return Markup.Each(panes, pane => pane.Body);
        }

        var choices = Markup.Each(panes.Index(), pane => $"""
            <label><input type="radio" name="{name}"{Markup.If(pane.Index == 0, $" checked=\"\"")}/>{pane.Item.Label}</label>
            <div>{pane.Item.Body}</div>

            """);
        return $"<div class=\"choice\">\n{choices}</div>\n";
    }
}
