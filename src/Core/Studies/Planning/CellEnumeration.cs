using System.Globalization;
using OtGof.Inference;
using OtGof.Models;
using OtGof.Studies.Files;

namespace OtGof.Studies.Planning;

/// <summary>Lists a study's cells in the order of results.csv, and refuses the combinations that make no sense.</summary>
internal sealed class CellEnumeration(StudyFile file, Catalog catalog)
{
    public List<CellRequest> Requests()
    {
        // A missing plug-in is reported at the first line that needs it, and models stand above tests.
        var first = ModelsAt(file.Dimensions[0]);
        TestChoice[] tests = [.. file.Tests.SelectMany(block => block.Choices(catalog)).Take(StudyLimits.Cells + 1)];
        double cells = (double)tests.Length * file.Dimensions.Count * Math.Max(1, file.Data.Count) * (file.Sizes?.Count ?? 1) * file.Alphas.Count;
        if (cells > StudyLimits.Cells)
        {
            string count = tests.Length > StudyLimits.Cells ? $"more than {StudyLimits.Cells:N0}" : $"{cells:N0}";
            throw file.Error($"The study has {count} cells, and the limit is {StudyLimits.Cells:N0}. Split it into several files.");
        }

        var models = file.Dimensions.Skip(1).Select(ModelsAt).Prepend(first);
        return [.. models.SelectMany(atOneDimension => Requests(atOneDimension, tests)).DistinctBy(request => request.Cell)];
    }

    private static Cell CellOf(TestDesign design, bool inTheLimit)
    {
        var settings = design.Setup.Settings;
        var kernel = settings.Kernels?.Choice;
        return new()
        {
            P = design.Setup.P,
            N = inTheLimit ? null : design.Setup.N,
            Test = design.Test.Name,
            M = inTheLimit ? null : settings.M,
            Grid = Spelling.Of(settings.Grid),
            Reference = Spelling.Of(settings.Reference),
            Standardize = settings.Standardize,
            Kernel = Spelling.Of(kernel?.Kind),
            A = kernel is { IsAuto: true } ? "auto" : kernel?.A?.ToString(CultureInfo.InvariantCulture),
            Gamma = kernel?.Gamma,
            Repeats = settings.Repeats,
            Calibration = Spelling.Of(design.StatedCalibration),
            Alpha = 0,
        };
    }

    private StudyModels ModelsAt(int p) => new(
        Resolve(file.Null, p),
        file.Root["calibrate_under"] is { } entry ? ResolveGiven(entry, p) : null,
        [.. file.Data.Select(data => (data.Key, ResolveGiven(data, p)))]);

    private IEnumerable<CellRequest> Requests(StudyModels models, TestChoice[] tests)
    {
        foreach (var (name, data) in models.Sources.DefaultIfEmpty())
        {
            foreach (int? n in file.Sizes?.Cast<int?>() ?? [null])
            {
                foreach (var request in tests.Select(test => Request(test, data, models.Null, models.Member, n)))
                {
                    foreach (double alpha in file.Alphas)
                    {
                        yield return request with { Cell = request.Cell with { Data = name, Alpha = alpha } };
                    }
                }
            }
        }
    }

    private NullModel Resolve(TomlEntry entry, int p) => entry.Check(() => catalog.Resolve(entry.Text(), p));

    private NullModel ResolveGiven(TomlEntry entry, int p) => Resolve(entry, p) is { Given: not null } model
        ? model
        : throw entry.Error("Data can only be drawn from a model with all its parameters given, as in \"normal(mean=0, cov=1)\".");

    private CellRequest Request(TestChoice choice, NullModel? data, NullModel asked, NullModel? member, int? size)
    {
        bool inTheLimit = data is null && choice.Options.Calibration == Calibration.Asymptotic;
        int n = inTheLimit ? 1 : size ?? throw file.Missing("n", "the sample sizes, as in n = [20, 50]");
        TestDesign design;
        try
        {
            design = TestDesign.Of(choice.Test, choice.Options, asked, n, asked.Dimension, catalog, inStudy: true);
        }
        catch (InputException error)
        {
            throw choice.PlaceOf(error.Setting).Error(error.Message);
        }

        var model = design.Setup.Model!;
        if (choice.Test.FollowsModel && n < model.MinimumRows)
        {
            throw choice.PlaceOf("n").Error($"Fitting {model.Canonical} at p = {model.Dimension} takes at least {model.MinimumRows} rows, not {n}.");
        }

        if (data is null && design.Calibration is null)
        {
            throw choice.Name.Error($"{choice.Test.Name} has its own p-values and no critical values to tabulate, so it needs a [data] table.");
        }

        if (data is null && design.Resamples)
        {
            throw choice.PlaceOf("calibration").Error(
                $"'{Spelling.Of(design.Calibration)}' needs a [data] table. To tabulate critical values, use calibration = \"fixed\".");
        }

        var cell = CellOf(design, inTheLimit) with { IsLevel = data is not null && model.Contains(data) };
        return new(cell, data, design, NullSource(choice, design, member));
    }

    private static NullModel? NullSource(TestChoice choice, TestDesign design, NullModel? member)
    {
        if (design.Calibration != Calibration.Fixed)
        {
            return design.Calibration == Calibration.Exact ? design.ExactSource : null;
        }

        var model = design.Setup.Model!;
        var place = choice.PlaceOf("calibration");
        if (member is not null && choice.Test.Null is not null && !model.Contains(member))
        {
            throw place.Error($"{choice.Test.Name} is a test of {model.Canonical}, and calibrate_under is not a member of that.");
        }

        return member ?? (model.Given is null ? null : model)
            ?? throw place.Error("'fixed' needs the member to simulate under, as in calibrate_under = \"normal(mean=0, cov=1)\".");
    }

    private sealed record StudyModels(NullModel Null, NullModel? Member, (string? Name, NullModel? Model)[] Sources);
}
