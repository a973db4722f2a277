namespace TwinkleGa.Reports.Page;

internal static class PageStyle
{
    public const string Css = """

    :root { --ink: #1c2430; --grey: #5a6575; --line: #dfe3ea; --blue: #0072b2; color-scheme: light; }
    * { box-sizing: border-box; }
    body { margin: 0 auto; max-width: 1080px; padding: 0 24px 48px; background: #f6f7f9; color: var(--ink); overflow-wrap: anywhere;
      font: 15px/1.45 system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums; }
    header { display: flex; flex-wrap: wrap; gap: 4px 24px; align-items: baseline; padding-top: 24px; }
    .brand { color: var(--blue); font-size: 13px; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
    nav { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 14px; }
    nav a { color: var(--grey); }
    section + section { margin-top: 44px; padding-top: 24px; border-top: 2px solid var(--line); }
    h1 { margin: 8px 0 4px; font-size: 30px; line-height: 1.2; letter-spacing: -.01em; }
    h2 { margin: 28px 0 2px; font-size: 20px; }
    h3 { margin: 0 0 6px; font-size: 15px; }
    .lead { margin: 0 0 16px; color: var(--grey); font-size: 16px; }
    .aside, .ends, dt { color: var(--grey); font-size: 13px; font-weight: 400; }
    p.aside { margin: 8px 0 0; }
    .notice { padding: 10px 14px; border-left: 4px solid #d55e00; border-radius: 4px; background: #fdeee2; }
    .facts, .panel, figure, .scroll { margin: 0; border: 1px solid var(--line); border-radius: 10px; background: #fff; }
    .facts, .panel, figure { padding: 16px 18px; }
    .facts { display: flex; flex-wrap: wrap; gap: 12px 36px; align-items: last baseline; }
    dd { margin: 0; font-size: 19px; font-weight: 600; }
    .answer { margin-right: auto; }
    .answer dd { color: var(--blue); font-size: 36px; line-height: 1.15; }
    .panels, .charts { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; margin-top: 16px; }
    .panel:last-child:nth-child(odd) { grid-column: 1 / -1; }
    .baseline { margin-bottom: 16px; }
    .charts:empty, .panels:empty { display: none; }
    figcaption { min-height: 62px; color: var(--grey); font-size: 13px; }
    figcaption b { display: block; color: var(--ink); font-size: 15px; }
    figure svg { display: block; width: 100%; height: auto; }
    figure:last-child:nth-child(odd) { grid-column: 1 / -1; }
    figure:last-child:nth-child(odd) figcaption { min-height: 0; margin-bottom: 6px; }
    figure:last-child:nth-child(odd) svg { max-width: 600px; margin: auto; }
    table { width: 100%; border-collapse: collapse; }
    th, td { padding: 7px 14px 7px 0; text-align: left; }
    th { font-weight: 400; }
    tr + tr, tbody tr { border-top: 1px solid #eceff3; }
    .panel td:last-child { padding-right: 0; }
    .variables td:nth-child(2), .plain td { font-weight: 600; }
    .variables th, .variables td:nth-child(2), .plain th { min-width: 6.5em; }
    .variables td:last-child { width: 44%; }
    .number { white-space: nowrap; }
    .plain th { width: 30%; }
    .constraints td:last-child { text-align: right; }
    code { font: 13px/1.35 ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
    .range { position: relative; height: 4px; margin: 7px 6px 4px; border-radius: 2px; background: #cfdfec; }
    .range i { position: absolute; top: -4px; width: 12px; height: 12px; margin-left: -6px; border-radius: 50%; background: var(--blue); }
    .ends { display: flex; justify-content: space-between; gap: 6px; font-size: 12px; white-space: nowrap; }
    .chip { padding: 2px 9px; border-radius: 10px; font-size: 13px; font-weight: 600; white-space: nowrap; }
    .good { background: #dcecf7; color: #005686; }
    .bad { background: #fce3d2; color: #973f00; }
    .tight { background: #fcf0cf; color: #6f4e00; }
    .open { background: #eceff3; color: #47515f; }
    .base { box-shadow: inset 0 0 0 1px #aab2be; color: #47515f; }
    .scroll { overflow-x: auto; }
    .study { font-size: 14px; overflow-wrap: normal; }
    .study th, .study td { padding: 8px 9px; text-align: right; }
    .study td { white-space: nowrap; }
    .study thead th { color: var(--grey); font-size: 12px; line-height: 1.25; vertical-align: bottom; }
    .study tr > :first-child { min-width: 6.5em; padding-left: 16px; text-align: left; overflow-wrap: anywhere; }
    .study tr > :nth-child(3) { text-align: left; }
    .study tr > :last-child { padding-right: 16px; }
    .study tbody th { font-weight: 600; }
    .study .first { background: #f1f7fc; }
    .goals .answer { margin-right: 0; }
    .goals .answer dd { font-size: 30px; }
    .goals > :last-child:not(.answer) { margin-left: auto; }
    .fit { margin-bottom: 16px; }
    .plan { margin-top: 16px; }
    .plan td:last-child { padding-right: 12px; }
    .formula { margin: 0 0 10px; }
    .formula code { color: var(--blue); font-size: 18px; font-weight: 600; white-space: pre-wrap; }
    .estimates th { width: 20%; }
    .estimates td:nth-child(2) { font-size: 19px; font-weight: 600; }
    .variables .list td:last-child { width: auto; }
    .failures td { white-space: pre-line; }
    .failures th { width: 1%; font-weight: 600; vertical-align: top; }
    .rows { font-size: 14px; overflow-wrap: normal; }
    .rows th, .rows td { padding: 5px 12px; text-align: right; white-space: nowrap; }
    .rows thead th { color: var(--grey); font-size: 12px; }
    .rows tr > :first-child { position: sticky; left: 0; background: #fff; text-align: left; }
    .rows .first > *, .rows .first > :first-child { background: #f1f7fc; font-weight: 600; }
    @media print, (min-width: 761px) {
      .panel:only-child .many tbody { display: block; columns: 2; column-gap: 40px; }
      .panel:only-child .many td { width: 34%; }
      .panel:only-child .many tr { display: table; width: 100%; table-layout: fixed; break-inside: avoid; }
    }
    @media screen and (max-width: 760px) {
      body { padding: 0 10px 32px; }
      h1 { font-size: 25px; }
      .panels, .charts { grid-template-columns: minmax(0, 1fr); gap: 12px; margin-top: 12px; }
      .facts, .panel, figure { padding: 12px; }
      .facts { gap: 10px 22px; }
      .answer { width: 100%; }
      dd { font-size: 17px; }
      figcaption { min-height: 0; margin-bottom: 6px; }
      .variables tr { display: grid; grid-template-columns: 1fr auto; }
      .variables th, .variables td:nth-child(2) { padding: 7px 0 0; }
      .variables td:nth-child(2) { text-align: right; }
      .variables td:last-child { grid-column: 1 / -1; width: auto; padding-top: 2px; }
      .variables .list { display: block; }
      .variables .list > *, .variables .list td:nth-child(2) { display: block; text-align: left; }
      .variables .list td { padding-bottom: 7px; }
      .goals .answer { width: auto; }
      .formula code { font-size: 15px; }
      .estimates tr { display: grid; grid-template-columns: 1fr auto; align-items: baseline; }
      .estimates th { width: auto; }
      .estimates td:nth-child(2) { padding-right: 0; font-size: 17px; }
      .estimates td:last-child { grid-column: 1 / -1; padding-top: 0; text-align: right; }
      .study thead { display: none; }
      .study tr { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 4px 6px; align-items: end; padding: 10px 12px; }
      .study tbody tr > * { min-width: 0; padding: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
      .study td[data-label] { font-size: 12px; }
      .study td[data-label]::before { content: attr(data-label); display: block; color: var(--grey); font-size: 11px; line-height: 1.2; }
      .study tbody tr > :first-child { grid-column: span 3; padding: 0 12px 0 0; font-size: 15px; }
      .study td:nth-child(n + 11) { grid-column: span 2; }
      .study tbody tr > :nth-child(3) { grid-area: 1 / 4; place-self: start end; }
    }
    @media print {
      body { max-width: none; padding: 0; background: none; zoom: .64; print-color-adjust: exact; }
      nav { display: none; }
      header, section + section { padding-top: 0; }
      section + section { margin: 0; border: 0; break-before: page; }
      figure, .facts, .panel, tr { break-inside: avoid; }
      h1, h2, .lead { break-after: avoid; }
      .scroll { overflow: visible; }
      .rows td { white-space: normal; }
    }

    """;
}
