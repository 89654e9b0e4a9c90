namespace OtGof.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}
