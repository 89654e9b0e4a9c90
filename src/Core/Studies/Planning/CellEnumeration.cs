using System.Globalization;
using OtGof.Inference;
using OtGof.Models;
using OtGof.Studies.Files;

namespace OtGof.Studies.Planning;

/// <summary>Lists a study's cells in the order of results.csv, and refuses the combinations that make no sense.</summary>
internal sealed class CellEnumeration
{
    private readonly StudyFile file;
    private readonly Catalog catalog;
    private readonly TestChoice[] tests;
    private readonly ModelChoice[] models;

    public CellEnumeration(StudyFile file, Catalog catalog)
    {
        this.file = file;
        this.catalog = catalog;
        var enumeration = new ModelEnumeration(file, catalog);
        double scenarios = enumeration.Count * file.Dimensions.Count * (file.Sizes?.Count ?? 1) * file.Alphas.Count;

        // A missing plug-in is reported at the first line that needs it, and models stand above tests.
        ModelChoice[] first = scenarios > StudyLimits.Cells ? [] : [.. enumeration.At(file.Dimensions[0])];
        tests = [.. file.Tests.SelectMany(block => block.Choices(catalog)).Take(StudyLimits.Cells + 1)];
        double cells = scenarios * tests.Length;
        if (cells > StudyLimits.Cells)
        {
            string count = tests.Length > StudyLimits.Cells ? $"more than {StudyLimits.Cells:N0}" : $"{cells:N0}";
            throw file.Error($"The study has {count} cells, and the limit is {StudyLimits.Cells:N0}. Split it into several files.");
        }

        models = [.. first, .. file.Dimensions.Skip(1).SelectMany(enumeration.At)];
    }

    public List<CellRequest> Requests() => [.. models.SelectMany(Requests).DistinctBy(request => request.Cell)];

    /// <summary>The tests of a listed cell's scenario at another n, less those that are refused there.</summary>
    public IEnumerable<CellRequest> ScenarioAt(CellRequest listed, int n) => tests
        .Select(test => TryRequest(listed.Origin.Models, test, n))
        .OfType<CellRequest>()
        .Select(request => request with { Cell = request.Cell with { Alpha = listed.Cell.Alpha, IsAdded = true } });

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

    private IEnumerable<CellRequest> Requests(ModelChoice choice) =>
        from n in file.Sizes?.Cast<int?>() ?? [null]
        from request in tests.Select(test => Request(choice, test, n))
        from alpha in file.Alphas
        select request with { Cell = request.Cell with { Alpha = alpha } };

    private CellRequest? TryRequest(ModelChoice stated, TestChoice choice, int n)
    {
        try
        {
            return Request(stated, choice, n);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private CellRequest Request(ModelChoice stated, TestChoice choice, int? size)
    {
        var (data, asked) = (stated.Data?.Model, stated.Null.Model);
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
            throw choice.PlaceOf("n").Error(
                $"Fitting {model.Canonical} at p = {model.Dimension} takes at least {model.MinimumRows} rows, not {n}.");
        }

        if (data is null && design.Calibration is null)
        {
            throw choice.Name.Error(
                $"{choice.Test.Name} has its own p-values and no critical values to tabulate, so it needs a [data] table.");
        }

        if (data is null && design.Resamples)
        {
            throw choice.PlaceOf("calibration").Error(
                $"'{Spelling.Of(design.Calibration)}' needs a [data] table. To tabulate critical values, use calibration = \"fixed\".");
        }

        // A test with a null of its own is crossed neither with the study's nulls nor with their varied values.
        bool hasOwnNull = choice.Test.Null is not null;
        var member = design.Calibration == Calibration.Fixed ? stated.Member : null;
        TomlEntry?[] used = [stated.Data?.Entry, hasOwnNull ? null : stated.Null.Entry, member?.Entry];
        bool outgrowsDefault = choice.Options.M is null && design.Setup.Settings.M > TestSettings.SmallestDefaultM;
        var cell = CellOf(design, inTheLimit) with
        {
            Data = stated.Data?.Entry.Key,
            IsLevel = data is not null && model.Contains(data),
            Null = !file.ListsNulls ? null : hasOwnNull ? ListedSpelling(choice.Test.Null!) : stated.Null.Entry.Text(),
            Varied = Variation.UsedBy(used, stated.Varied),
            Hypothesis = model.Canonical,
            DefaultM = outgrowsDefault ? TestSettings.SmallestDefaultM : null,
        };
        return new(cell, data, design, NullSource(choice, design, stated.Member?.Model)) { Origin = (stated, choice) };
    }

    // A rival stands with the tests of the same null, however the study spells that.
    private string ListedSpelling(string ownNull) => file.Nulls.Select(entry => entry.Text())
        .FirstOrDefault(text => text.Trim().TrimEnd('(', ')').Equals(ownNull, StringComparison.OrdinalIgnoreCase), ownNull);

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
}
