import type { JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

export interface Tab<Id> {
  id: Id;
  label: string;
  icon: IconName;
}

interface TabsProps<Id> {
  /** The id of the element that shows the chosen tab. */
  controls: string;
  label: string;
  tabs: Tab<Id>[];
  chosen: Id;
  onChoose: (id: Id) => void;
}

export function Tabs<Id extends string>({ controls, label, tabs, chosen, onChoose }: TabsProps<Id>): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = tabs.findIndex(({ id }) => id === chosen);
    const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const next = event.key in moves ? tabs.at(moves[event.key] % tabs.length) : undefined;
    if (!next) return;
    event.preventDefault();
    onChoose(next.id);
    document.getElementById(`${controls}-${next.id}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          key={tab.id}
          type="button"
          role="tab"
          id={`${controls}-${tab.id}`}
          aria-controls={controls}
          aria-selected={tab.id === chosen}
          tabIndex={tab.id === chosen ? 0 : -1}
          onClick={() => onChoose(tab.id)}
        >
          <Icon name={tab.icon} />
          {tab.label}
        </button>
      ))}
    </div>
  );
}
