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
        long tests = file.Tests.Sum(block => block.Names.Sum(name => TestBlock.IsTransportTest(name) ? block.Settings.Count : 1L));
        double cells = (double)tests * file.Dimensions.Count * Math.Max(1, file.Data.Count) * (file.Sizes?.Count ?? 1) * file.Alphas.Count;
        return cells > StudyLimits.Cells
            ? throw file.Error($"The study has {cells:N0} cells, and the limit is {StudyLimits.Cells:N0}. Split it into several files.")
            : [.. file.Dimensions.SelectMany(RequestsAt).DistinctBy(request => request.Cell)];
    }

    private IEnumerable<CellRequest> RequestsAt(int p)
    {
        var model = Resolve(file.Null, p);
        var member = file.Root["calibrate_under"] is { } entry ? ResolveGiven(entry, p) : null;
        (string? Name, NullModel? Model)[] sources = [.. file.Data.Select(data => (data.Key, ResolveGiven(data, p)))];
        return
            from source in sources.DefaultIfEmpty()
            let isLevel = source.Model is not null && model.Contains(source.Model)
            from n in file.Sizes?.Cast<int?>() ?? [null]
            let cell = new Cell
            {
                Data = source.Name,
                P = p,
                N = n,
                Test = GoodnessOfFit.TestName,
                Alpha = file.Alphas[0],
                IsLevel = isLevel,
            }
            from block in file.Tests
            from name in block.Names
            from request in TestBlock.IsTransportTest(name)
                ? block.Settings.Select(CellRequest (options) => TransportRequest(cell, source.Model, model, member, block, options))
                : [RivalRequest(cell, source.Model, block, name)]
            from alpha in file.Alphas
            select request with { Cell = request.Cell with { Alpha = alpha } };
    }

    private NullModel Resolve(TomlEntry entry, int p) => entry.Check(() => catalog.Resolve(entry.Text(), p));

    private NullModel ResolveGiven(TomlEntry entry, int p) => Resolve(entry, p) is { Given: not null } model
        ? model
        : throw entry.Error("Data can only be drawn from a model with all its parameters given, as in \"normal(mean=0, cov=1)\".");

    private int RequireSize(Cell cell) => cell.N ?? throw file.Missing("n", "the sample sizes, as in n = [20, 50]");

    private CellRequest.Transport TransportRequest(
        Cell cell, NullModel? data, NullModel model, NullModel? member, TestBlock block, TestOptions options)
    {
        bool inTheLimit = data is null && options.Calibration == Calibration.Asymptotic;
        int n = inTheLimit ? 1 : RequireSize(cell);
        TestDesign design;
        try
        {
            design = TestDesign.Of(options, model, n, cell.P, inStudy: true);
        }
        catch (InputException error)
        {
            throw block.PlaceOf(error.Setting).Error(error.Message);
        }

        if (n < model.MinimumRows)
        {
            throw block.PlaceOf("n").Error($"Fitting {model.Canonical} at p = {cell.P} takes at least {model.MinimumRows} rows, not {n}.");
        }

        var under = design.Calibration switch
        {
            Calibration.Exact => TestDesign.ExactNullSource(model, cell.P),
            Calibration.Fixed => member ?? (model.Given is not null ? model : throw block.PlaceOf("calibration").Error(
                "'fixed' needs the member to simulate under, as in calibrate_under = \"normal(mean=0, cov=1)\".")),
            Calibration.Bootstrap or Calibration.WarpSpeed when data is null => throw block.PlaceOf("calibration").Error(
                $"'{Spelling.Of(design.Calibration)}' needs a [data] table. To tabulate critical values, use calibration = \"fixed\"."),
            _ => null,
        };
        var (transport, kernel) = (design.Transport, design.Kernel);
        cell = cell with
        {
            N = inTheLimit ? null : n,
            M = inTheLimit ? null : transport.M,
            Grid = Spelling.Of(transport.Grid),
            Reference = Spelling.Of(transport.Reference),
            Standardize = transport.Standardize,
            Kernel = Spelling.Of(kernel.Kind),
            A = kernel.IsAuto ? "auto" : kernel.A?.ToString(CultureInfo.InvariantCulture),
            Gamma = kernel.Gamma,
            Repeats = transport.Repeats,
            Calibration = Spelling.Of(design.Calibration),
        };
        return new CellRequest.Transport(cell, data, model, design, under);
    }

    private CellRequest.Rival RivalRequest(Cell cell, NullModel? data, TestBlock block, TomlEntry name)
    {
        RequireSize(cell);
        string typed = name.Text().Trim();
        if (!catalog.RivalNames.Contains(typed, StringComparer.OrdinalIgnoreCase))
        {
            throw name.Error($"Unknown test '{typed}'. {Spelling.Suggest(typed, catalog.RivalNames.Prepend(GoodnessOfFit.TestName))}");
        }

        block.RefuseUnusedSettings();
        var (test, hash) = catalog.Rival(typed);
        var under = name.Check(() => RivalTesting.NullSource(test, catalog, cell.P));
        if (data is null && under is null)
        {
            throw name.Error($"{test.Name} has its own p-values and no critical values to tabulate, so it needs a [data] table.");
        }

        // A classical test's null is normality, whatever the study's null is.
        bool isLevel = hash is null ? data is not null && catalog.Resolve("normal", cell.P).Contains(data) : cell.IsLevel;
        return new CellRequest.Rival(cell with { Test = test.Name, IsLevel = isLevel }, data, test, hash, under);
    }
}
