using OtGof.Studies;
using OtGof.Studies.Files;

namespace OtGof.Reports.OfStudies;

/// <summary>A study's models, spelled as its author did.</summary>
internal sealed record StudyModels(string Null, IReadOnlyList<(string Name, string Model)> Data)
{
    public static StudyModels Of(StudyPlan plan)
    {
        var file = new StudyFile(plan.Source, plan.Name);
        return new(file.Null.Text(), [.. file.Data.Select(data => (data.Key, data.Text()))]);
    }
}
