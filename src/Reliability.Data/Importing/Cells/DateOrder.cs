namespace Reliability.Data.Importing;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}
