/** Variables and their values. An array is drawn as rows of numbered cells. */
import type { Watch } from "../api";
import { range } from "../blocks/model";
import { t } from "../i18n";

export function Watches({ title, watches }: { title: string; watches: Watch[] }) {
  if (watches.length === 0) return null;
  const values = watches.filter(({ dimensions }) => dimensions.length === 0);
  const arrays = watches.filter(({ dimensions }) => dimensions.length > 0);
  return (
    <section class="watches" aria-label={title}>
      <h2>{title}</h2>
      {values.length > 0 && <WatchList watches={values} />}
      {arrays.length > 0 && <WatchList watches={arrays} />}
    </section>
  );
}

function WatchList({ watches }: { watches: Watch[] }) {
  return (
    <dl>
      {watches.map((watch) => (
        <div class={watch.temporary ? "temporary" : ""}>
          <dt>{watch.members ? watch.name : watch.name + brackets(watch.dimensions)}</dt>
          <dd>
            <Value watch={watch} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Value({ watch: { dimensions, values, members } }: { watch: Watch }) {
  // An object is one row, with its members' names in place of numbers.
  const width = members ? values.length : dimensions.at(-1);
  if (width === undefined) return <Cell value={values[0]} unset={t("debug.unset")} />;
  const hidden = dimensions.reduce((cells, size) => cells * size, 1) - values.length;
  return (
    <div class="array">
      {range(Math.ceil(values.length / width)).map((row) => (
        <div>
          {values.slice(row * width, (row + 1) * width).map((value, column) => (
            <span class="cell">
              <small>{members?.[column] ?? indicesOf(row * width + column, dimensions).join(",")}</small>
              <Cell value={value} unset="·" />
            </span>
          ))}
        </div>
      ))}
      {hidden > 0 && <small>{t("debug.more", hidden)}</small>}
    </div>
  );
}

/** The key makes a changed value a new element, which replays its highlight. */
function Cell({ value, unset }: { value: string | null | undefined; unset: string }) {
  return typeof value === "string" ? <data key={value}>{value}</data> : <i>{unset}</i>;
}

const brackets = (sizes: number[]) => sizes.map((size) => `[${size}]`).join("");

function indicesOf(cell: number, dimensions: number[]): number[] {
  const stride = (axis: number) => dimensions.slice(axis + 1).reduce((cells, size) => cells * size, 1);
  return dimensions.map((size, axis) => Math.floor(cell / stride(axis)) % size);
}
