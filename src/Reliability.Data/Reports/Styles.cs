namespace Reliability.Data.Reports;

/// <summary>The style sheets of the charts, tables and sections of this folder.</summary>
public static class Styles
{
    /// <summary>For the report and the pages alike.</summary>
    public const string Shared = """
        :root {
          --ink: #1d2733; --muted: #58646f; --rule: #dfe3e8; --wash: #f4f6f8;
          --accent: #17609c; --tint: #cfe0ef; --warn: #7d4a00; --warn-wash: #fdf3df;
          color-scheme: light;
        }
        * { box-sizing: border-box; }
        body {
          margin: 0; color: var(--ink); background: #fff;
          font: 15px/1.45 system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif;
          font-variant-numeric: tabular-nums; overflow-wrap: break-word;
        }
        main { max-width: 76rem; margin: 0 auto; padding: 1.5rem 1.5rem 4rem; }
        h1 { margin: 0 0 .5rem; font-size: 1.6em; line-height: 1.2; font-weight: 600; overflow-wrap: anywhere; }
        h2 { margin: 0 0 .6rem; font-size: 1.1em; font-weight: 600; }
        h3 { margin: 1.2rem 0 .4rem; font-size: 1em; font-weight: 600; }
        section { margin-top: 2rem; }
        p, ul { margin: .5rem 0; }
        ul { padding-left: 1.2rem; }
        a { color: var(--accent); text-underline-offset: .15em; text-decoration-thickness: 1px; }
        :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
        small { display: block; font-size: .87em; }
        small, .muted, .kicker { color: var(--muted); }
        sub { line-height: 0; }
        pre { padding: .7rem; background: var(--wash); white-space: pre-wrap; overflow-wrap: anywhere; }
        .kicker { margin: 0 0 .2rem; }
        .notice { margin: 1rem 0; padding: .6rem .9rem; border-left: 3px solid var(--accent); background: var(--wash); }
        .tag {
          padding: .05em .45em; border-radius: 3px; background: var(--wash);
          color: var(--muted); font-size: .87em; white-space: nowrap;
        }
        .warn { border-color: var(--warn); background: var(--warn-wash); color: var(--warn); }
        .columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 3rem; }
        .headline { display: flex; flex-wrap: wrap; gap: .8rem 3.5rem; margin: 1.4rem 0 0; }
        .headline dt { color: var(--muted); }
        .headline dd { margin: 0; }
        .headline b { font-size: 2em; line-height: 1.2; font-weight: 600; }
        .bound { color: var(--warn); font-weight: 600; }
        .facts { margin: .5rem 0; }
        .facts div { display: grid; grid-template-columns: 13em minmax(0, 1fr); gap: 0 1rem; padding: .15rem 0; }
        .facts dt { color: var(--muted); }
        .facts dd { margin: 0; white-space: pre-line; }
        table { width: 100%; margin: .5rem 0; border-collapse: collapse; font-size: .94em; }
        th, td { padding: .4rem .6rem; text-align: left; vertical-align: baseline; }
        th:first-child, td:first-child { padding-left: 0; }
        th:last-child, td:last-child { padding-right: 0; }
        th { color: var(--muted); font-size: .92em; font-weight: 500; }
        td.text { min-width: 7em; max-width: 20em; }
        td.prose { min-width: 12em; overflow-wrap: anywhere; }
        td a:not(:hover) { text-decoration-color: var(--tint); }
        thead, tbody { border-bottom: 1px solid var(--rule); }
        .number { text-align: right; white-space: nowrap; }
        .number + .text, .number + .prose { padding-left: 1.6rem; }
        .narrow .number { width: 1%; }
        .chart { display: block; overflow: visible; font-size: .9em; fill: var(--ink); }
        .chart a { fill: var(--accent); text-decoration: none; }
        .chart a:hover { text-decoration: underline; }
        .chart .tick, .chart .figure { fill: var(--muted); }
        .chart .track { fill: var(--wash); }
        .chart .before { fill: var(--tint); }
        .chart .bar { fill: var(--accent); }
        .chart .shared { fill: #aab3bc; }
        .chart .minor { font-size: .87em; }
        .chart .series0 { fill: #17609c; }
        .chart .series1 { fill: #c8701a; }
        .chart .series2 { fill: #2a8a72; }
        .chart .series3 { fill: #8a5aa8; }
        .chart .series4 { fill: #b0474f; }
        .chart .series5 { fill: #6f7a1f; }
        .chart .beyond { fill: var(--warn-wash); shape-rendering: crispEdges; }
        .chart .grid { stroke: var(--rule); }
        .chart .expected { stroke: var(--ink); stroke-width: 5; stroke-linecap: square; }
        .chart .curve { stroke: var(--accent); stroke-width: 2; stroke-linecap: round; }
        .chart circle, .chart .range { fill: #fff; stroke: var(--muted); stroke-width: 2; }
        .chart .stressed circle, .chart .stressed .range { fill: var(--accent); stroke: var(--accent); }
        @media screen and (max-width: 800px) {
          main { padding: 1rem 1rem 3rem; }
          .columns { grid-template-columns: minmax(0, 1fr); }
          .facts div { grid-template-columns: 8.5em minmax(0, 1fr); gap: 0 .7rem; }
          .headline { column-gap: 2rem; }
          .headline b { font-size: 1.6em; }
          .narrow td.text { min-width: 6em; overflow-wrap: anywhere; }
          .narrow tr :is(.text, .prose):not(:first-child) { padding-left: .6rem; }
          .cards, .cards tbody, .cards .below, .cards .below td { display: block; }
          .cards thead, .cards td:empty { display: none; }
          .cards tr { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; padding: .6rem 0; }
          .cards tbody tr td { min-width: 0; max-width: 100%; padding: 0; text-align: left; }
          .cards td:first-child, .cards td.prose { flex-basis: 100%; }
          .cards td:first-child { font-weight: 600; }
          .cards small, .cards .below td { font-weight: 400; }
          .cards td + td::before { content: attr(data-label); display: block; color: var(--muted); font-size: .82em; }
        }

        """;

    /// <summary>The colours of the classes series0 and so on, for charts that take no style sheet.</summary>
    internal static readonly string[] SeriesColours = ["17609C", "C8701A", "2A8A72", "8A5AA8", "B0474F", "6F7A1F"];

    internal const string Report = """
        .chapter { margin-top: 3rem; break-before: page; }
        .lines table { font-size: .85em; }
        .lines table tr :is(th, td) { padding-inline: 0 .6rem; }
        .lines td.text { max-width: 12em; }
        .footnotes { padding-left: 2.8em; font-size: .87em; }
        .footnotes li:target { background: var(--warn-wash); }
        @page {
          margin: 16mm 14mm;
          @bottom-right {
            content: counter(page) " / " counter(pages);
            font: 8pt system-ui, sans-serif; color: #58646f;
          }
        }
        @media print {
          body { font-size: 9pt; print-color-adjust: exact; }
          main { padding: 0; }
          section { margin-top: 1.2rem; }
          th, td { padding-block: .2rem; }
          h2, h3, h2 + p, thead { break-after: avoid; }
          tbody, li, pre, .columns, .facts div { break-inside: avoid; }
          .columns { gap: 0 2rem; }
          .lines td.text { min-width: 8em; max-width: 10em; }
          .lines td.text:last-child { min-width: 4em; }
          .lines td.prose { min-width: 17em; }
          .footnotes { columns: 2; column-gap: 3.5em; }
        }

        """;
}
