using System.Globalization;
using OtGof.Coordinator.Service;

namespace OtGof.Web.Api;

/// <summary>Which studies a list shows, the same in "otgof status", the API and the dashboard. An empty part lets all pass.</summary>
/// <param name="State">One state, or several with commas.</param>
/// <param name="Name">A part of the name, in any letter case, or the start of the id.</param>
/// <param name="Since">The earliest submission: a date, a date and time, or an age such as 7d.</param>
internal sealed record StudyFilter(string? State = null, string? Name = null, string? Since = null)
{
    private static readonly string[] DateFormats =
        ["yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    public bool IsEmpty => string.IsNullOrWhiteSpace(State + Name + Since);

    public string ToQuery() =>
        $"state={Uri.EscapeDataString(State ?? "")}&name={Uri.EscapeDataString(Name ?? "")}&since={Uri.EscapeDataString(Since ?? "")}";

    /// <summary>A date without a zone is in that of this machine.</summary>
    public DateTimeOffset? Earliest(DateTimeOffset now)
    {
        if (Since?.Trim() is not [.. var number, var unit] text)
        {
            return null;
        }

        if (unit is 'm' or 'h' or 'd' && ushort.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out ushort count))
        {
            return now - (count * TimeSpan.FromMinutes(unit switch { 'm' => 1, 'h' => 60, _ => 24 * 60 }));
        }

        if (!DateTimeOffset.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out var date))
        {
            throw new InputException($"'since' takes a date such as 2026-03-01, or an age such as 30m, 12h or 7d, not '{text}'.");
        }

        return date;
    }

    public IReadOnlyList<StudyStatus> Apply(IEnumerable<StudyStatus> studies, DateTimeOffset now)
    {
        var states = (State ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(StateNamed).ToList();
        string name = Name?.Trim() ?? "";
        var earliest = Earliest(now) ?? DateTimeOffset.MinValue;
        return
        [
            .. studies.Where(study => (states is [] || states.Contains(study.State)) && study.Submitted >= earliest)
                .Where(study => study.Name.Contains(name, StringComparison.OrdinalIgnoreCase)
                    || study.Id.StartsWith(name, StringComparison.Ordinal)),
        ];
    }

    private static StudyState StateNamed(string word)
    {
        var all = Enum.GetValues<StudyState>();
        int index = Array.FindIndex(all, state => Spelling.Of(state).Equals(word, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new InputException($"'state' takes {string.Join(", ", all.Select(Spelling.Of))}, not '{word}'.");
        }

        return all[index];
    }
}
