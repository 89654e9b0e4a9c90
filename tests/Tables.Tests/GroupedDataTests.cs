using OtGof.Tables;
using static OtGof.Tests.Tables.Reading;

namespace OtGof.Tests.Tables;

public class GroupedDataTests
{
    private const string Text = "site,dose,x\nb,2,1.5\na,1,2.5\n\n,2.0,3.5\nb,1,NA\nc,NA,\nb,2,6.5\n";

    [Fact]
    public void Groups_come_in_order_of_appearance_and_every_row_is_accounted_for()
    {
        var data = GroupedData.Of(new(TableOf(Text), ["x"]), "SITE");

        Assert.Equal(["b", "a"], data.Groups.Select(group => group.Group));
        Assert.Equal([1.5, 6.5], data.Groups[0].Column(0));
        Assert.Equal([1, 6], data.Groups[0].Sample.RowNumbers);
        Assert.Equal([4], data.Groups[0].OmittedRows);
        Assert.Equal([1.5, 2.5, 6.5], data.Whole.Column(0));
        Assert.Equal([3, 4, 5], data.Whole.OmittedRows);
        Assert.Collection(
            data.Whole.Warnings,
            warning => Assert.StartsWith("Row 3 is in no group", warning),
            warning => Assert.Contains("where site is c", warning));
    }

    [Fact]
    public void A_column_of_numbers_groups_by_value_and_is_not_data()
    {
        var data = GroupedData.Of(new(TableOf(Text), [], new(2, null)), "2");

        Assert.Equal(["1", "2"], data.Groups.Select(group => group.Group));
        Assert.Equal(["x"], data.Groups[1].Columns);
        Assert.Equal([3.5, 6.5], data.Groups[1].Column(0));
        Assert.Contains(new OmittedColumn("dose", "names the groups"), data.Whole.OmittedColumns);
    }

    [Fact]
    public void The_groups_cannot_be_the_only_data() =>
        Assert.Contains("leaves no column", Refusal(() => GroupedData.Of(new(TableOf(Text), ["x"]), "x")));
}
