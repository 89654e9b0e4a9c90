using System.CommandLine;

var root = new RootCommand("Multivariate goodness-of-fit tests by optimal transport, and the simulation studies behind them.");
return await root.Parse(args).InvokeAsync();
