import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, Keyboard, Menu, MenuItem, MenuTrigger, Popover, Text } from 'react-aria-components';
import type { ButtonTone } from './button.tsx';

export interface MenuEntry {
  readonly label: string;
  readonly description?: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  onSelect(): void;
}

interface MenuButtonProps {
  readonly label: string;
  /** What the button shows, where that is not its label. */
  readonly text?: string;
  readonly entries: readonly MenuEntry[];
  readonly icon?: LucideIcon;
  readonly iconOnly?: boolean;
  readonly tone?: ButtonTone;
  readonly className?: string;
  readonly disabled?: boolean;
  readonly isOpen?: boolean;
  onOpenChange?(isOpen: boolean): void;
}

export function MenuButton(props: MenuButtonProps): ReactElement {
  const {
    label,
    text,
    entries,
    icon: Icon,
    iconOnly,
    tone = 'plain',
    className = '',
    disabled,
    isOpen,
    onOpenChange,
  } = props;
  return (
    <MenuTrigger isOpen={isOpen} onOpenChange={onOpenChange}>
      <Button
        className={`button ${tone} ${iconOnly ? 'icon-only' : ''} ${className}`}
        aria-label={text ? `${label}: ${text}` : label}
        isDisabled={disabled}
      >
        {Icon && <Icon />}
        {!iconOnly && <span className="truncate">{text ?? label}</span>}
        {!iconOnly && <ChevronDown className="muted" />}
      </Button>
      <Popover offset={4}>
        <Menu className="menu">
          {entries.map((entry, index) => (
            <MenuItem
              key={index}
              className="menu-item"
              textValue={entry.label}
              isDisabled={entry.disabled}
              onAction={entry.onSelect}
            >
              <Text slot="label">{entry.label}</Text>
              {entry.shortcut && <Keyboard>{entry.shortcut}</Keyboard>}
              {entry.description && <Text slot="description">{entry.description}</Text>}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
