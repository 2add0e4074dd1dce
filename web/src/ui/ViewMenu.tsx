/** How the page looks: its language, the size of its text, and its colours. */
import { ALargeSmall, Moon, Sun } from "lucide-preact";
import { locale, t, type Locale } from "../i18n";
import { TEXT_SIZES, textSize, theme } from "../preferences";
import { Choices, IconButton, Menu } from "./controls";

export function ViewMenu() {
  const other = theme.value === "dark" ? "light" : "dark";
  return (
    <div class="view">
      <select
        aria-label={t("locale")}
        value={locale.value}
        onChange={({ currentTarget }) => (locale.value = currentTarget.value as Locale)}
      >
        <option value="en">English</option>
        <option value="es">Español</option>
      </select>
      <Menu icon={ALargeSmall} label={t("textSize")}>
        <Choices
          label={t("textSize")}
          options={TEXT_SIZES.map((size) => [size, `${size}%`])}
          chosen={textSize.value}
          onChoose={(size) => (textSize.value = size)}
        />
      </Menu>
      <IconButton
        icon={other === "dark" ? Moon : Sun}
        label={t(`theme.${other}`)}
        onClick={() => (theme.value = other)}
      />
    </div>
  );
}
