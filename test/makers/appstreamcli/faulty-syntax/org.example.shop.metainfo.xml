<component>
