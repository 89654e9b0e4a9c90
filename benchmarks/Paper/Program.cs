using OtGof.Benchmarks.Paper;

const string Cells = "studies/paper/cells.csv";
if (args is not [var folder] || !Directory.Exists(folder) || !File.Exists(Cells))
{
    Console.Error.WriteLine("Run this from the root of the checkout, with the folder that `otgof run studies/paper --out` wrote.");
    return 2;
}

var paper = new PaperComparison(File.ReadAllText(Cells));
ComparedCell[] compared = [.. Directory.GetFiles(folder, "results.csv", SearchOption.AllDirectories).Order()
    .SelectMany(file => paper.Compare(Path.GetFileName(Path.GetDirectoryName(file))!, File.ReadAllText(file)))];

Console.WriteLine("| table | cells | run | agree with the recomputation | agree with the paper |\n|---|---:|---:|---:|---:|");
foreach (var (name, count) in paper.Tables)
{
    var own = Array.FindAll(compared, cell => cell.Table == name);
    Console.WriteLine(
        $"| {name} | {count} | {own.Length} | {own.Count(cell => cell.MatchesRecomputed)} | {own.Count(cell => cell.MatchesPublished)} |");
}

Console.WriteLine("\n| table | cell | OtGof | recomputed | errors apart | printed | errors apart |\n|---|---|---:|---:|---:|---:|---:|");
foreach (var cell in compared.Where(cell => !cell.MatchesRecomputed || !cell.MatchesPublished))
{
    string Beside(Estimate other) => $"{other.Value:G4} | {cell.Ours.DistanceTo(other):F1}";
    Console.WriteLine($"| {cell.Table} | {cell.Name} | {cell.Ours.Value:G4} | {Beside(cell.Recomputed)} | {Beside(cell.Published)} |");
}

return compared.Length == paper.Tables.Sum(table => table.Cells) && compared.All(cell => cell.MatchesRecomputed) ? 0 : 1;
